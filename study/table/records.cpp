#include "study/table/records.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "study/table/cells.hpp"

namespace reachlab::study::table {

bool Records::separates(char letter) const {
  return letter == separator_ || letter == '\n' || (separator_ == ' ' && letter == '\t');
}

void Records::skip_blanks() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) {
    rest_.remove_prefix(1);
  }
}

// A quote that is never closed, or closed in the middle of a cell, is taken as a plain letter.
// So a stray one cannot swallow the rest of the file.
bool Records::take_quoted(std::string_view& cell) {
  constexpr std::size_t longest = 1 << 20;
  const std::string_view near = rest_.substr(0, longest);
  std::size_t close = near.find('"', 1);
  bool escapes = false;
  while (close != std::string_view::npos && near.substr(close).starts_with("\"\"")) {
    escapes = true;
    close = near.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    return false;
  }
  const std::size_t after = separator_ == ' ' ? close + 1 : rest_.find_first_not_of(' ', close + 1);
  if (after < rest_.size() && !separates(rest_[after])) {
    return false;
  }
  cell = rest_.substr(1, close - 1);
  next_line_ += std::ranges::count(cell, '\n');
  if (escapes) {
    cell = unescaped_.emplace_back(boost::replace_all_copy(std::string(cell), "\"\"", "\""));
  }
  rest_.remove_prefix(std::min(after, rest_.size()));
  return true;
}

std::string_view Records::next_cell() {
  skip_blanks();
  std::string_view cell;
  if (!rest_.starts_with('"') || !take_quoted(cell)) {
    const auto* const end = std::ranges::find_if(rest_, [&](char each) { return separates(each); });
    cell = {rest_.begin(), end};
    rest_.remove_prefix(cell.size());
  }
  return trimmed(cell);
}

bool Records::next() {
  while (!rest_.empty()) {
    cells_.clear();
    unescaped_.clear();
    line_ = next_line_++;
    for (bool more = true; more;) {
      cells_.push_back(next_cell());
      more = !rest_.empty() && rest_.front() != '\n';
      rest_.remove_prefix(rest_.empty() ? 0 : 1);
    }
    if (filled() > 0) {
      return true;
    }
  }
  return false;
}

std::size_t Records::filled() const {
  std::size_t count = cells_.size();
  while (count > 0 && cells_[count - 1].empty()) {
    --count;
  }
  return count;
}

}  // namespace reachlab::study::table
