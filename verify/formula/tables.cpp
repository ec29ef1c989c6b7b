#include <algorithm>
#include <reachlab/plots/internal/csv.hpp>

#include "verify/formula/parts.hpp"
#include "verify/verdict.hpp"

namespace reachlab::verify {
namespace {

std::vector<std::string> with_parameters(std::span<const ValuesOf> axes,
                                         const std::vector<std::string>& own) {
  std::vector<std::string> columns;
  for (const ValuesOf& axis : axes) {
    columns.push_back(axis.parameter->name);
  }
  columns.insert(columns.end(), own.begin(), own.end());
  return columns;
}

}  // namespace

plots::Table points_table(const std::vector<ValuesOf>& grid, const Evidence& evidence) {
  const std::vector<std::string> columns =
      with_parameters(grid, {"expected", "measured", "measured_low", "measured_high",
                             "relative_error", "samples", "resolution", "verdict"});
  std::vector<std::vector<plots::Cell>> rows;
  for (const Point& point : every_combination(grid)) {
    std::vector<plots::Cell>& row = rows.emplace_back();
    for (const ValuesOf& axis : grid) {
      row.emplace_back(axis.parameter->value_at(point));
    }
    Verdict verdict = Verdict::inconclusive;
    if (const Comparison* const here = comparison_at(point, evidence)) {
      const Measurement& measured = here->measured;
      row.insert(row.end(),
                 {here->expected, measured.value, measured.interval.low, measured.interval.high,
                  relative_error(0, *here).y, measured.samples, *here->resolution});
      verdict = judge(*here, false, here->resolution_asked);
    }
    row.resize(columns.size(), plots::missing);
    row.back() = std::string(name_of(verdict));
  }
  return plots::table_of("points", columns, std::move(rows));
}

plots::Table stretches_table(const std::vector<ValuesOf>& grid, const Evidence& evidence) {
  std::vector<std::vector<plots::Cell>> rows;
  for (const Stretch& stretch : where_it_holds(grid, evidence)) {
    std::vector<plots::Cell>& row = rows.emplace_back();
    std::ranges::transform(stretch.others, std::back_inserter(row), &Setting::value);
    row.insert(row.end(), {stretch.range.low, stretch.range.high, plots::count_cell(stretch.points),
                           stretch.largest_error});
  }
  const std::string& along = grid.at(0).parameter->name;
  return plots::table_of(
      "holds",
      with_parameters(std::span(grid).subspan(1),
                      {along + "_from", along + "_to", "points", "largest_error"}),
      std::move(rows));
}

}  // namespace reachlab::verify
