#pragma once

#include <reachlab/core/progress.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "apps/cli/streams.hpp"

namespace reachlab::cli {

enum class Colour { none, blue, yellow, red };

struct Cell {
  std::string text;
  Colour colour = Colour::none;
};

/// Aligned columns on standard output; coloured on a terminal, unless NO_COLOR is set.
void print_table(const std::vector<std::vector<Cell>>& rows);
void print_plain_table(std::span<const std::vector<std::string>> rows);

/// Text broken at spaces into lines of at most 96 characters, each after `indent` spaces.
std::string wrapped(std::string_view text, std::size_t indent);

/// Shows the share done and the time left: in place on a terminal, else as a line now and then.
Progress progress_line();

}  // namespace reachlab::cli
