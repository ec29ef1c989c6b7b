#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace reachlab {

/// The most values in one list or range, and the most combinations of them.
inline constexpr std::size_t most_values = 1'000'000;

/// A finite decimal number. Errors name `what`.
double parse_number(std::string_view what, std::string_view text);

/// Numbers and ranges FROM:TO:COUNT, separated by commas.
std::vector<double> parse_values(std::string_view what, std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace reachlab
