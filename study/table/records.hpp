#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace reachlab::study::table {

/// Splits text into rows of cells, with quotes as in RFC 4180. Cells are trimmed, and empty rows
/// are passed over. A space as the separator stands for any run of spaces and tabs.
class Records {
 public:
  /// The text must outlive this.
  Records(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// Moves to the next row. False at the end.
  bool next();

  /// Valid until the next row.
  const std::vector<std::string_view>& cells() const { return cells_; }
  /// The number of cells up to the last that is not empty.
  std::size_t filled() const;
  /// Where the row starts, from 1.
  std::size_t line() const { return line_; }

 private:
  std::string_view next_cell();
  bool take_quoted(std::string_view& cell);
  bool separates(char letter) const;
  void skip_blanks();

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;  // for cells that differ from their text
};

}  // namespace reachlab::study::table
