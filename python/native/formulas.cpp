#include "python/native/formulas.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <reachlab/core/version.hpp>

#include "verify/eval/figure.hpp"
#include "verify/papers/papers.hpp"

namespace reachlab::python {
namespace {

const verify::Formulas& all_formulas() {
  static const verify::Formulas formulas = [] {
    verify::Formulas made;
    add_each_papers_formulas(made);
    return made;
  }();
  return formulas;
}

void draw_if_possible(const verify::EvalTable& table, const verify::Given& given,
                      study::Draft& draft) {
  try {
    check_plottable(*table.formula, given);
    draft.figure("values", figure_of(table));
  } catch (const InvalidArgument& error) {
    const std::string why = fmt::format("There is no figure: {}.", error.what());
    draft.paragraph(why);
    draft.brief({.text = why});
  }
}

}  // namespace

Outcome evaluate(const Context& context, const std::string& name, verify::Pairing pairing) {
  verify::Given given;
  KeywordFlags declared;
  declared.parameters(given, all_formulas().papers);
  declared.fill(context.keywords);
  const verify::Formula& formula = all_formulas().find(name, given);
  const auto table = std::make_shared<const verify::EvalTable>(
      verify::evaluate(formula, given, context.progress, pairing));

  study::Draft draft({.files = {"values.csv"}, .figures = {"values"}});
  std::vector<std::string> warnings = unused_by(formula, given);
  warnings.insert(warnings.end(),
                  {range_text(*table), failures_text(*table), absences_text(*table)});
  std::erase(warnings, "");
  context.warn(warnings);
  for (const std::string& warning : warnings) {
    draft.warning(warning, ".");
  }
  draft.answer(fmt::format("{}: {} ({}).", formula.name, formula.meaning, formula.paper));
  draft.data({.name = "values",
              .columns = header_of(*table),
              .for_each_row = [table](const plots::TakeRow& take) {
                for (const verify::EvalRow& row : table->rows) {
                  take(cells_of(*table, row));
                }
              }});
  if (pairing == verify::Pairing::every_combination) {
    draw_if_possible(*table, given, draft);
  }
  return outcome_of(std::move(draft).finish(
      "Values of " + name, {{"format", 1}, {"version", version()}, {"formula", name}}));
}

Outcome list_formulas() {
  std::vector<std::vector<plots::Cell>> rows;
  for (const verify::Formula& formula : all_formulas().all) {
    std::vector<std::string> parameters;
    for (const verify::ValuesOf& axis : axes_for({}, formula.inputs)) {
      parameters.push_back(axis.parameter->name + "=" + axis.parameter->text(axis.values.front()));
    }
    rows.push_back({std::string(formula.name), std::string(formula.meaning),
                    fmt::to_string(fmt::join(parameters, ", ")), formula.paper});
  }
  study::Draft draft({});
  draft.data(
      plots::table_of("formulas", {"formula", "meaning", "defaults", "paper"}, std::move(rows)));
  return outcome_of(std::move(draft).finish("Formulas", {}));
}

}  // namespace reachlab::python
