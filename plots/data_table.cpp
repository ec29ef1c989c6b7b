#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <reachlab/plots/internal/csv.hpp>

#include "script.hpp"

namespace reachlab::plots {

std::string cell_of(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "NaN";
}

std::string data_table(const Figure& figure) {
  std::string table = csv_header({"x", "y", "low", "high", "panel", "style", "series"});
  constexpr std::array styles{
      "line",  "dashed", "points",          "dots",         "band", "arrows",
      "cells", "rings",  "sideways-points", "sideways-bars"};
  for (std::size_t panel = 0; panel < figure.panels.size(); ++panel) {
    for (const Series& series : figure.panels[panel].series) {
      // The script counts lines, so a cell must not span two.
      std::string label = series.name.empty() ? series.label : series.name;
      std::ranges::replace_if(
          label, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
      for (const Datum& datum : series.data) {
        table += csv_line(
            std::array<Cell, 7>{datum.x, datum.y, datum.low, datum.high, count_cell(panel + 1),
                                styles.at(static_cast<std::size_t>(series.style)), label},
            cell_of);
      }
    }
  }
  return table;
}

}  // namespace reachlab::plots
