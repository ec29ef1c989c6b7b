#include "lab/sweep/report.hpp"

#include <fmt/format.h>

#include <reachlab/plots/text.hpp>

namespace reachlab::lab {

std::string sweep_table(const Grid& grid, const PointResults& results) {
  std::vector<std::string> cells;
  for (const Varied& varied : grid.keys()) {
    cells.push_back(plots::csv_cell(varied.key));
  }
  for (const Metric& metric : results.at(0)) {
    cells.insert(cells.end(), {metric.name, metric.name + "_se"});
  }
  std::string table = fmt::format("{},tolerance,phase\n", fmt::join(cells, ","));
  for (std::size_t point = 0; point < grid.size(); ++point) {
    cells.clear();
    for (std::size_t key = 0; key < grid.keys().size(); ++key) {
      const std::string text = grid.keys()[key].text(grid.value_at(point, key));
      cells.push_back(grid.keys()[key].numeric() ? text : plots::csv_cell(text));
    }
    for (const Metric& metric : results.at(point)) {
      cells.insert(cells.end(), {number_cell(metric.value), number_cell(metric.standard_error)});
    }
    const Headline& headline = grid.headlines()[point];
    table += fmt::format("{},{},{}\n", fmt::join(cells, ","), number_cell(headline.tolerance),
                         plots::csv_cell(headline.name));
  }
  return table;
}

}  // namespace reachlab::lab
