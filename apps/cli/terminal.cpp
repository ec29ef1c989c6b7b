#include "apps/cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/plots/internal/text.hpp>

#include "flags/time_left.hpp"

namespace reachlab::cli {
namespace {

constexpr std::chrono::seconds first_line_after{10};

bool colour_wanted() {
  const char* const refusal = std::getenv("NO_COLOR");
  return isatty(STDOUT_FILENO) != 0 && (refusal == nullptr || *refusal == '\0');
}

std::string painted(const Cell& cell) {
  constexpr std::array codes{"", "36", "33", "1;31"};
  return cell.colour == Colour::none || !colour_wanted()
             ? cell.text
             : fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(cell.colour)),
                           cell.text);
}

}  // namespace

void print_table(const std::vector<std::vector<Cell>>& rows) {
  std::vector<std::size_t> widths;
  for (const std::vector<Cell>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], plots::display_width(row[column].text));
    }
  }
  for (const std::vector<Cell>& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      line += painted(row[column]);
      line.append(widths[column] - plots::display_width(row[column].text) + 2, ' ');
    }
    print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
  }
}

void print_plain_table(std::span<const std::vector<std::string>> rows) {
  std::vector<std::vector<Cell>> cells(rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    std::ranges::transform(rows[row], std::back_inserter(cells[row]),
                           [](const std::string& text) { return Cell{text}; });
  }
  print_table(cells);
}

std::string wrapped(std::string_view text, std::size_t indent) {
  std::string lines(indent, ' ');
  std::size_t column = indent;
  for (const std::string_view word : split(text, ' ')) {
    const std::size_t width = plots::display_width(word);
    if (column > indent && column + 1 + width > 96) {
      lines.append("\n").append(indent, ' ');
      column = indent;
    } else if (column > indent) {
      lines += ' ';
      ++column;
    }
    lines += word;
    column += width;
  }
  return lines + '\n';
}

Progress progress_line() {
  if (isatty(STDERR_FILENO) != 0) {
    return flags::with_time_left(show_status);
  }
  // A log keeps every line, so they come ever more seldom, and a short run writes none.
  using Clock = std::chrono::steady_clock;
  return flags::with_time_left([start = Clock::now(), due = Clock::duration(first_line_after)](
                                   std::string_view text) mutable {
    if (const Clock::duration passed = Clock::now() - start;
        passed >= due && text.find('%') != std::string_view::npos) {
      due = passed + std::max<Clock::duration>(first_line_after, passed / 4);
      write_error(fmt::format("{}\n", text));
    }
  });
}

}  // namespace reachlab::cli
