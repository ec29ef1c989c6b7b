#pragma once

#include <fmt/format.h>

#include <string_view>

// Printing that cannot end a run, which may still have results to save.
namespace reachlab::cli {

/// From then on a closed stream, or a pipe whose reader has left, only discards what it is given.
void guard_standard_streams();

void write_out(std::string_view text);
void write_error(std::string_view text);
/// A passing line on standard error, which the next one replaces and any other output erases.
void show_status(std::string_view text);

template <class... Arguments>
void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  write_out(fmt::format(format, std::forward<Arguments>(arguments)...));
}

/// Whether standard output failed for another reason than those, such as a full disk.
bool output_was_lost();

}  // namespace reachlab::cli
