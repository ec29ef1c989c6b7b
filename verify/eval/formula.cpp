#include "verify/eval/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/internal/names.hpp>

namespace reachlab::verify {

std::vector<Input> Formula::inputs_under(const Given& given) const {
  std::vector<Input> used = inputs;
  std::ranges::copy_if(optional_inputs, std::back_inserter(used),
                       [&](const Input& input) { return find_given(given, input) != nullptr; });
  return used;
}

void Formulas::add(ParameterSet paper, const std::vector<Formula>& more) {
  for (const Formula& formula : more) {
    all.emplace_back(formula).paper = paper.owner;
  }
  papers.push_back(std::move(paper));
}

const Formula& Formulas::find(std::string_view name, const Given& given) const {
  const auto found = std::ranges::find(all, name, &Formula::name);
  if (found == all.end()) {
    std::vector<std::string> known(all.size());
    std::ranges::transform(all, known.begin(), &Formula::name);
    refuse_unknown("formula", name, known);
  }
  if (const std::string foreign = foreign_flag(given, found->paper, papers); !foreign.empty()) {
    throw InvalidArgument(fmt::format("{}: {}", name, foreign));
  }
  if (const ValuesOf* const changed = unheeded(given, found->inputs)) {
    const Input& parameter = changed->parameter;
    throw InvalidArgument(parameter->flag(), parameter->text(changed->values.front()),
                          fmt::format("{} for {}", parameter->text(parameter->usual), name));
  }
  check_each_has_a_use(given);
  return *found;
}

}  // namespace reachlab::verify
