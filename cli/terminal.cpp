#include <reachlab/cli/terminal.hpp>

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <reachlab/cli/values.hpp>
#include <reachlab/plots/text.hpp>

namespace reachlab::cli {
namespace {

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

constexpr std::size_t progress_width = 60;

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

Progress::Progress(std::string task, double total)
    : task_(std::move(task)), total_(total), visible_(isatty(STDERR_FILENO) != 0) {
  if (visible_) {
    write_error("\r" + task_);
  }
}

Progress::~Progress() {
  if (visible_) {
    write_error(fmt::format("\r{:{}}\r", "", progress_width));
  }
}

void Progress::advance(double amount) {
  const std::scoped_lock lock(mutex_);
  done_ += amount;
  const Clock::time_point now = Clock::now();
  if (!visible_ || now - last_shown_ < std::chrono::milliseconds(200) || done_ <= 0) {
    return;
  }
  last_shown_ = now;
  const double share = std::min(done_ / total_, 1.0);
  const double left = std::chrono::duration<double>(now - start_).count() * (1 - share) / share;
  write_error(fmt::format(
      "\r{:{}}",
      fmt::format("{}: {:.0f}%, about {:.0f} s left", task_, 100 * share, std::ceil(left)),
      progress_width));
}

}  // namespace reachlab::cli
