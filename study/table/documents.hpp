#pragma once

#include "study/table/options.hpp"

namespace reachlab::study::table {

/// What a workbook or an archive may unpack to.
inline constexpr std::size_t most_unpacked_bytes = std::size_t{1} << 30;

/// A table as text: a whole file, a workbook's sheet, or a file in a zip archive.
struct TableDocument {
  std::string name;       ///< for messages, such as "book.xlsx[Data]"
  std::string part = {};  ///< "Data"
  std::string text = {};
  std::optional<char> separator = {};
  bool guessed_encoding = false;
  std::vector<std::string> notes = {};
  std::vector<std::string> warnings = {};
};

/// The tables in a file with these bytes: those that --sheet names, or else the only one that has
/// trials. Throws InvalidArgument if that is not clear.
std::vector<TableDocument> documents_in(const std::string& file, std::string bytes,
                                        const Options& options,
                                        std::size_t most_unpacked = most_unpacked_bytes);

}  // namespace reachlab::study::table
