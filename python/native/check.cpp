#include "python/native/check.hpp"

#include <reachlab/core/internal/stop.hpp>

#include "flags/power.hpp"
#include "study/power/varied_measure.hpp"
#include "verify/formula/parts.hpp"

namespace reachlab::python {
namespace {

using verify::Point;

verify::ValuesOf values_of(const GridAxis& axis) {
  verify::Parameter parameter{.name = axis.name, .unit = axis.unit, .whole = axis.whole};
  for (const std::string& word : axis.words) {
    const study::Tree value = study::Tree::parse(word);
    parameter.words.push_back(axis.name + ": " +
                              (value.is_string() ? value.get<std::string>() : word));
  }
  return {.parameter = parameter, .values = axis.values};
}

std::vector<double> coordinates_of(const Point& at, const std::vector<GridAxis>& axes) {
  std::vector<double> values(axes.size());
  std::ranges::transform(axes, values.begin(), [&](const GridAxis& axis) { return at[axis.name]; });
  return values;
}

study::VariedMeasure measure_at(const Point& at, const Question& question,
                                const study::PowerRequest& request) {
  study::VariedMeasure::Changes changes;
  std::size_t index = 0;
  for (const GridAxis& axis : question.axes) {
    const double value = at[axis.name];
    index =
        index * axis.values.size() + (std::ranges::find(axis.values, value) - axis.values.begin());
    if (!axis.key.empty()) {
      changes.emplace_back(
          axis.key, axis.words.empty()
                        ? study::Tree(value)
                        : study::Tree::parse(axis.words.at(static_cast<std::size_t>(value))));
    }
  }
  const study::ExperimentFile& file =
      question.experiments.at(question.experiments.size() > 1 ? index : 0);
  return {study::parse_document(file.name, file.text, file.held), changes, request};
}

// Tries every point first, so that a bad one is told before the wait.
void sample_experiments(const Context& context, const Question& question,
                        verify::FormulaClaim& claim) {
  study::PowerRequest request;
  KeywordFlags declared;
  flags::declare_measure(declared, request);
  declared.fill(context.keywords);
  std::set<std::string> warnings;
  for (const Point& at : every_combination(claim.grid)) {
    stop_if_asked();
    const study::VariedMeasure measure = measure_at(at, question, request);
    std::ranges::copy(measure.warnings(), std::inserter(warnings, warnings.end()));
    claim.is_share = claim.is_share || measure.is_share();
    claim.quantity = claim.quantity.empty() ? measure.label() : claim.quantity;
  }
  context.warn(std::vector(warnings.begin(), warnings.end()));
  claim.batches = [&question, request](const Point& at, std::uint64_t seed) {
    study::PowerRequest seeded = request;
    seeded.run.seed = seed;
    const auto measure = std::make_shared<study::VariedMeasure>(measure_at(at, question, seeded));
    return verify::Batches{.draw = [measure](std::size_t count) { return measure->draw(count); },
                           .trials_each = measure->trials_each()};
  };
}

}  // namespace

// The report keeps the claim's functions, but never calls them once this call is over.
Outcome check_formula(const Context& context, const Question& question) {
  verify::FormulaClaim claim = question.claim;
  std::ranges::transform(question.axes, std::back_inserter(claim.grid), values_of);
  claim.formula = [&](const Point& at) {
    return question.formula(coordinates_of(at, question.axes));
  };
  if (question.experiments.empty()) {
    claim.batches = [&](const Point& at, std::uint64_t seed) {
      return verify::Batches{
          .draw = [&, seed, point = coordinates_of(at, question.axes)](std::size_t count) {
            return question.sample(point, seed, count);
          }};
    };
  } else {
    sample_experiments(context, question, claim);
  }

  verify::Catalogue catalogue;
  catalogue.add(claim_of(claim));
  const auto report = std::make_shared<const verify::Report>(
      run(catalogue,
          {.seed = context.seed.value_or(default_seed),
           .resolution = question.resolution.value_or(verify::resolution_for(claim.accuracy)),
           .progress = context.progress}));
  const verify::Result& result = report->results.at(0);
  if (!result.failure.empty()) {
    throw InvalidArgument(result.failure);
  }
  return outcome_of(report, {points_table(claim.grid, result.evidence),
                             stretches_table(claim.grid, result.evidence)});
}

}  // namespace reachlab::python
