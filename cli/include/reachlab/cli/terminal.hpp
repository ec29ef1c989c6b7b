#pragma once

#include <chrono>
#include <mutex>
#include <reachlab/cli/streams.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace reachlab::cli {

enum class Colour { none, blue, yellow, red };

struct Cell {
  std::string text;
  Colour colour = Colour::none;
};

/// Aligned columns on standard output; coloured on a terminal, unless NO_COLOR is set.
void print_table(const std::vector<std::vector<Cell>>& rows);

/// Text broken at spaces into lines of at most 96 characters, each after `indent` spaces.
std::string wrapped(std::string_view text, std::size_t indent);

/// One line on standard error with the share done and the time left, on a terminal only.
/// Any thread may advance it.
class Progress {
 public:
  Progress(std::string task, double total);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance(double amount);

 private:
  using Clock = std::chrono::steady_clock;

  std::mutex mutex_;
  std::string task_;
  double total_;
  double done_ = 0;
  bool visible_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_shown_ = start_;
};

}  // namespace reachlab::cli
