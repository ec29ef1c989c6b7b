#pragma once

#include "study/table/options.hpp"

namespace reachlab::study::table {

/// How a file's text is arranged.
struct Layout {
  char separator = ',';
  std::size_t rows_above = 0;      ///< titles and comments, before the header or the first trial
  std::vector<std::string> names;  ///< of the columns; "1", "2" and so on without a header
};

/// Finds the separator and the row under which the most names that we look for appear. Failing
/// that, it goes by the number of cells that most rows have. No names if the text is empty.
Layout layout_of(std::string_view text, const Options& options,
                 std::optional<char> known_separator = {});

}  // namespace reachlab::study::table
