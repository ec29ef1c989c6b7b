#include "study/sweep/report.hpp"

namespace reachlab::study {

plots::Table sweep_table(const Grid& grid, const SweepResults& results) {
  std::vector<std::string> columns;
  std::ranges::transform(grid.keys(), std::back_inserter(columns), &Varied::key);
  for (const Metric& metric : results.points.at(0)) {
    columns.insert(columns.end(), {metric.name, metric.name + "_se"});
  }
  columns.insert(columns.end(), {"tolerance", "phase", "version"});

  std::vector<std::vector<Cell>> rows(grid.size());
  for (std::size_t point = 0; point < grid.size(); ++point) {
    std::vector<Cell>& row = rows[point];
    for (std::size_t key = 0; key < grid.keys().size(); ++key) {
      const Varied& varied = grid.keys()[key];
      const std::size_t value = grid.value_at(point, key);
      if (varied.numeric()) {
        row.emplace_back(varied.values[value].get<double>());
      } else {
        row.emplace_back(varied.text(value));
      }
    }
    for (const Metric& metric : results.points.at(point)) {
      row.insert(row.end(), {metric.value, metric.standard_error});
    }
    row.insert(row.end(), {grid.headlines()[point].tolerance, grid.headlines()[point].name,
                           results.versions.at(point)});
  }
  return plots::table_of("sweep", columns, std::move(rows));
}

}  // namespace reachlab::study
