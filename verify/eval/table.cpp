#include "verify/eval/table.hpp"

#include <tbb/parallel_for.h>

#include <reachlab/core/internal/progress_meter.hpp>
#include <reachlab/core/internal/values.hpp>

namespace reachlab::verify {

EvalTable evaluate(const Formula& formula, const Given& given, const Progress& progress) {
  constexpr std::size_t most_solutions = 100'000;  // at tens of milliseconds each
  EvalTable table{.formula = &formula, .axes = axes_for(given, formula.inputs_under(given))};
  const Combinations points(table.axes, {}, formula.numerical() ? most_solutions : most_values);
  for (std::size_t i = 0; formula.numerical() && i < points.size(); ++i) {
    formula.check_before_solving(points.point(i));
  }
  table.rows.resize(points.size());
  ProgressMeter meter(progress, std::string(formula.name), static_cast<double>(points.size()));
  tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t i) {
    table.rows[i].inputs = points.values(i);
    try {
      table.rows[i].value = formula.evaluate(points.point(i));
    } catch (const OutOfReach& error) {
      table.rows[i].failure = error.what();
    }
    meter.advance(1);
  });
  return table;
}

}  // namespace reachlab::verify
