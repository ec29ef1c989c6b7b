#pragma once

#include <string>
#include <string_view>

// Text that must stay text, in each language that we write.
namespace reachlab::plots {

std::string escape_html(std::string_view text);

/// A gnuplot string literal in which nothing is substituted or run. Use it with `noenhanced`.
std::string gnuplot_string(std::string_view text);

/// Characters, not bytes, and without combining accents.
std::size_t display_width(std::string_view text);

}  // namespace reachlab::plots
