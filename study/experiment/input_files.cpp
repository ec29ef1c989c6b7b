#include "study/experiment/input_files.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "study/table/cells.hpp"
#include "study/text_file.hpp"

namespace reachlab::study {

std::filesystem::path InputFiles::find(const Section& table, const std::string& key) {
  const std::string written = table.text(key).value_or("");
  if (is_held(written, held_)) {
    return written;
  }
  for (const std::filesystem::path& path : {folder_ / written, std::filesystem::path(written)}) {
    std::error_code absent;
    if (!written.empty() && std::filesystem::exists(path, absent)) {
      return found_[{key, written}] = path.lexically_normal();
    }
  }
  table.refuse(key, fmt::format("{} is {}, which is neither beside the experiment file nor in the "
                                "working folder",
                                table.name_of(key), table::in_quotes(written)));
}

void InputFiles::depend_on(const std::filesystem::path& file) {
  if (is_held(file, held_) || std::filesystem::is_regular_file(file)) {
    const std::string bytes = read_bytes(file, SIZE_MAX, held_);
    boost::crc_32_type sum;
    sum.process_bytes(bytes.data(), bytes.size());
    checksums_.emplace_back(file, sum.checksum());
  }
}

std::vector<std::string> InputFiles::files() const {
  std::vector<std::string> names;
  for (const auto& [file, sum] : checksums_) {
    if (!is_held(file, held_)) {
      names.push_back(file.string());
    }
  }
  return names;
}

Tree InputFiles::checksums() const {
  Tree list;
  for (const auto& [file, sum] : checksums_) {
    list.push_back(
        {{"file", as_utf8(file.filename().string())}, {"crc32", fmt::format("{:08x}", sum)}});
  }
  return list;
}

std::string InputFiles::with_whole_paths(std::string text) const {
  for (const auto& [entry, path] : found_) {
    const std::string& key = entry.first;
    // JSON's escapes are also TOML's.
    const std::string whole =
        Tree(as_utf8(std::filesystem::absolute(path).lexically_normal().string())).dump();
    for (std::size_t at = text.find(key); at != std::string::npos; at = text.find(key, at + 1)) {
      const std::size_t value =
          std::min(text.find_first_not_of(" \t=", at + key.size()), text.size());
      for (const std::string& spelling : {Tree(entry.second).dump(), "'" + entry.second + "'"}) {
        if (text.compare(value, spelling.size(), spelling) == 0) {
          text.replace(value, spelling.size(), whole);
        }
      }
    }
  }
  return text;
}

}  // namespace reachlab::study
