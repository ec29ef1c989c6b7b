#pragma once

#include <ostream>
#include <reachlab/plots/figure.hpp>
#include <string>
#include <string_view>

namespace reachlab::plots {

inline constexpr std::string_view script_opening = "# Run gnuplot on this file in its folder.";

/// A number as gnuplot reads it.
std::string cell_of(double value);

/// The figure's data, series after series, as the script expects them.
std::string data_table(const Figure& figure);

void write_script(std::ostream& out, const Figure& figure, const std::string& name,
                  std::string_view format);

}  // namespace reachlab::plots
