#include "verify/eval/table.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/progress_meter.hpp>
#include <reachlab/core/internal/values.hpp>

namespace reachlab::verify {

EvalTable evaluate(const Formula& formula, const Given& given, const Progress& progress,
                   Pairing pairing) {
  constexpr std::size_t most_solutions = 100'000;  // at tens of milliseconds each
  EvalTable table{.formula = &formula, .axes = axes_for(given, formula.inputs_under(given))};
  const Combinations points(table.axes, {}, formula.numerical() ? most_solutions : most_values,
                            pairing);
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
      table.rows[i].value.in_range = false;
    }
    meter.advance(1);
  });
  return table;
}

std::vector<std::string> unused_by(const Formula& formula, const Given& given) {
  const std::vector<Input> inputs = formula.inputs_under(given);
  std::vector<std::string> notes;
  for (const ValuesOf& each : given) {
    const auto is_meant = [&](const Input& input) { return stands_for(each.parameter, input); };
    if (!each.parameter->implied && std::ranges::none_of(inputs, is_meant)) {
      notes.push_back(
          fmt::format("{} does not depend on {}", formula.name, each.parameter->flag()));
    }
  }
  return notes;
}

std::string failures_text(const EvalTable& table) {
  const auto unsolved = [](const EvalRow& row) { return !row.failure.empty(); };
  const auto first = std::ranges::find_if(table.rows, unsolved);
  return first == table.rows.end()
             ? ""
             : fmt::format("no value in {} of {} rows, first in row {}: {}",
                           std::ranges::count_if(table.rows, unsolved), table.rows.size(),
                           first - table.rows.begin() + 1, first->failure);
}

std::string absences_text(const EvalTable& table) {
  const auto absent = [](const EvalRow& row) { return !row.value.number && row.failure.empty(); };
  return std::ranges::any_of(table.rows, absent)
             ? fmt::format("there is no value where {}", table.formula->why_none)
             : "";
}

std::ptrdiff_t rows_beyond_range(const EvalTable& table) {
  return std::ranges::count_if(
      table.rows, [](const EvalRow& row) { return row.value.number && !row.value.in_range; });
}

std::string range_text(const EvalTable& table) {
  const auto beyond = rows_beyond_range(table);
  return beyond == 0
             ? ""
             : fmt::format("{} is beyond its range in {} of {}: {}", table.formula->name, beyond,
                           counted(table.rows.size(), "row"), table.formula->beyond_range);
}

std::vector<std::string> header_of(const EvalTable& table) {
  std::vector<std::string> header;
  header.reserve(table.axes.size() + 1);
  for (const ValuesOf& axis : table.axes) {
    header.push_back(axis.parameter->name);
  }
  header.emplace_back("value");
  if (!table.formula->beyond_range.empty()) {
    header.emplace_back("in_range");
  }
  return header;
}

std::vector<plots::Cell> cells_of(const EvalTable& table, const EvalRow& row) {
  std::vector<plots::Cell> cells(row.inputs.begin(), row.inputs.end());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (const Input& parameter = table.axes[i].parameter; !parameter->words.empty()) {
      cells[i] = parameter->text(row.inputs[i]);
    }
  }
  cells.emplace_back(row.value.number.value_or(std::nan("")));
  if (!table.formula->beyond_range.empty()) {
    cells.emplace_back(row.value.in_range ? "true" : "false");
  }
  return cells;
}

}  // namespace reachlab::verify
