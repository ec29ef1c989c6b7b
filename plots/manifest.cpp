#include "manifest.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <fstream>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/plots/internal/output_folder.hpp>

static_assert(XXH_VERSION_NUMBER >= 800, "reachlab needs xxHash 0.8: before it, hashes differed");

namespace reachlab::plots {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t hash_digits = 16;

// Empty if the file cannot be read.
std::string hash_of(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::vector<char> buffer(std::size_t{1} << 16);
  XXH64_hash_t hash = 0;
  while (file.read(buffer.data(), std::ssize(buffer)) || file.gcount() > 0) {
    hash = XXH3_64bits_withSeed(buffer.data(), static_cast<std::size_t>(file.gcount()), hash);
  }
  return file.eof() ? fmt::format("{:0{}x}", hash, hash_digits) : "";
}

// The first release wrote names alone, after all the files. So a file is as it was then, unless it
// was written later than the list, or moved into the folder well after it.
bool unchanged_since(const fs::path& list, const fs::path& file) {
  constexpr time_t seconds_to_move = 60;
  struct stat of_list {};
  struct stat of_file {};
  return stat(list.c_str(), &of_list) == 0 && stat(file.c_str(), &of_file) == 0 &&
         fs::last_write_time(file) <= fs::last_write_time(list) + written_together &&
         of_file.st_ctime <= of_list.st_ctime + seconds_to_move;
}

}  // namespace

Manifest::Manifest(fs::path folder) : folder_(std::move(folder)) {
  const std::string list = fs::is_regular_file(folder_ / name) ? read_file(folder_ / name) : "";
  for (const std::string_view line : split(list, '\n')) {
    const bool hashed =
        line.find_first_not_of("0123456789abcdef") == hash_digits && line[hash_digits] == ' ';
    const fs::path file = hashed ? line.substr(hash_digits + 1) : line;
    if (!file.empty() && file.is_relative() && std::ranges::find(file, "..") == file.end()) {
      hashes_[file] = hashed ? line.substr(0, hash_digits) : "";
    }
  }
}

Manifest::State Manifest::state_of(const fs::path& file) const {
  const fs::file_status status = fs::symlink_status(folder_ / file);
  if (!fs::exists(status)) {
    return State::absent;
  }
  const auto entry = hashes_.find(file);
  if (entry == hashes_.end()) {
    return State::unlisted;
  }
  const bool same = fs::is_regular_file(status) &&
                    (entry->second.empty() ? unchanged_since(folder_ / name, folder_ / file)
                                           : hash_of(folder_ / file) == entry->second);
  return same ? State::ours : State::edited;
}

std::vector<fs::path> Manifest::files() const {
  std::vector<fs::path> listed(hashes_.size());
  std::ranges::transform(hashes_, listed.begin(), [](const auto& entry) { return entry.first; });
  return listed;
}

void Manifest::add(const fs::path& file, const fs::path& source) {
  hashes_[file] = hash_of(source);
}

std::string Manifest::text() const {
  std::string list;
  for (const auto& [file, known] : hashes_) {
    // The new list's date will say nothing of an old entry, which therefore needs its hash now.
    const std::string hash =
        known.empty() && state_of(file) == State::ours ? hash_of(folder_ / file) : known;
    if (!hash.empty() && file.string().find('\n') == std::string::npos) {
      list += fmt::format("{} {}\n", hash, file.string());
    }
  }
  return list;
}

}  // namespace reachlab::plots
