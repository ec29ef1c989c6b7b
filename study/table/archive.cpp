#include "study/table/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <reachlab/core/checks.hpp>

#include "study/table/cells.hpp"

namespace reachlab::study::table {

Archive::Archive(std::string file, std::string_view bytes, std::size_t most_bytes)
    : file_(std::move(file)), zip_(nullptr, zip_discard), most_bytes_(most_bytes) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  zip_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr);
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (!zip_) {
    zip_source_free(source);
    refuse_as_damaged(cause);
  }
}

std::vector<std::string> Archive::names() const {
  std::vector<std::string> all;
  for (zip_int64_t index = 0; index < zip_get_num_entries(zip_.get(), 0); ++index) {
    if (const char* const name = zip_get_name(zip_.get(), index, 0); name != nullptr) {
      all.emplace_back(name);
    }
  }
  return all;
}

bool Archive::has(const std::string& name) const {
  return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Archive::read(const std::string& name, const std::function<void(std::string_view)>& take) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      zip_fopen(zip_.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose);
  zip_stat_t facts;
  if (!entry || zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
    refuse_as_damaged(fmt::format("{}: {}", in_quotes(name), zip_strerror(zip_.get())));
  }
  charge(facts.size);
  std::vector<char> piece(std::size_t{1} << 16);
  // The size that the archive states may be false.
  for (zip_uint64_t left = facts.size;;) {
    const zip_int64_t count = zip_fread(entry.get(), piece.data(), piece.size());
    if (count == 0) {
      return;
    }
    if (count < 0 || static_cast<zip_uint64_t>(count) > left) {
      refuse_as_damaged(
          fmt::format("{}: {}", in_quotes(name),
                      count < 0 ? zip_file_strerror(entry.get()) : "longer than stated"));
    }
    left -= count;
    take({piece.data(), static_cast<std::size_t>(count)});
  }
}

void Archive::charge(std::size_t bytes) {
  if (bytes > most_bytes_ - charged_) {
    throw InvalidArgument(fmt::format(
        "{} unpacks to more than the limit of {} MB; save the table as a plain CSV file", file_,
        most_bytes_ >> 20));
  }
  charged_ += bytes;
}

void Archive::refuse_as_damaged(std::string_view cause) const {
  throw InvalidArgument(fmt::format(
      "{} cannot be read as a workbook or a zip archive ({}); save it again, or export it as CSV",
      file_, cause));
}

}  // namespace reachlab::study::table
