#include <reachlab/verify/formula.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <reachlab/verify/figures.hpp>
#include <reachlab/verify/sampling.hpp>

#include "verify/formula/parts.hpp"

namespace reachlab::verify {
namespace {

// The resolution is the sampling margin plus twice the accuracy, and the margin needs some room.
constexpr double resolution_per_accuracy = 2.1;

// We know nothing of a user's samples. A few thousand may hold no lapse that comes once in a
// thousand, and their small variance would then end the sampling.
constexpr double least_samples = 1e6;

void check_parts(const FormulaClaim& claim) {
  const auto require = [&](bool there, std::string_view part) {
    if (!there) {
      throw InvalidArgument(fmt::format("the claim '{}' needs {}", claim.id, part));
    }
  };
  require(!claim.quantity.empty(), "a `quantity`, which says what its formula predicts");
  require(static_cast<bool>(claim.formula), "a `formula`");
  require(!claim.grid.empty(), "a `grid` with at least one parameter");
  const std::array sources{claim.experiment || claim.measure, claim.sampler != nullptr,
                           claim.batches != nullptr};
  require(std::ranges::count(sources, true) == 1 && !claim.experiment == !claim.measure,
          "either an `experiment` and a `measure`, or a `sampler`, or `batches`");
  for (const ValuesOf& axis : claim.grid) {
    require(std::ranges::count(claim.grid, axis.parameter, &ValuesOf::parameter) == 1,
            fmt::format("a `grid` that names '{}' only once", axis.parameter->name));
  }
  check_between("the accuracy", claim.accuracy, 0, 0.2);
  check_nonnegative("the scale", claim.scale);
  check_count("the most samples", claim.most_samples, 1e4, 1e12);
}

Prediction prediction_at(const FormulaClaim& claim, const Point& at) {
  Prediction prediction{.value = claim.formula(at), .scale = claim.scale};
  if (!std::isfinite(prediction.value)) {
    throw std::runtime_error("the formula gives " + to_text(prediction.value));
  }
  if (prediction.unit() == 0) {
    throw Unaffordable(
        "the formula gives 0, of which no share can be resolved; give the claim a `scale`");
  }
  prediction.allowance = claim.accuracy * prediction.unit();
  if (!claim.curve) {
    return prediction;
  }
  // Between the points the formula need not exist.
  prediction.curve =
      varying(claim.grid.front().parameter, at, [formula = claim.formula](const Point& there) {
        try {
          return formula(there);
        } catch (const std::exception&) {
          return not_a_number;
        }
      });
  return prediction;
}

// Random samples that never vary come from an event too rare to have occurred, so their interval of
// no width speaks neither for the formula nor against it.
void refuse_if_all_alike(Examination& exam) {
  const Comparison last = exam.evidence().comparisons.back();
  if (last.measured.interval.half_width() == 0) {
    exam.evidence().comparisons.pop_back();
    throw Unaffordable(
        fmt::format("the formula gives {:.6g}, and all {} samples were {:.6g}. If they count a "
                    "rare event, set `is_share`; if nothing is random, set `deterministic`",
                    last.expected, last.measured.samples, last.measured.value));
  }
}

void examine_formula(Examination& exam, const FormulaClaim& claim) {
  const PredictedMean mean{.quantity = claim.quantity,
                           .prediction = prediction_at(claim, exam.at()),
                           .is_share = claim.is_share};
  // The interval of a share holds at any sample size.
  compare_sampled(exam, claim, mean, claim.is_share || claim.deterministic ? 0 : least_samples);
  if (!claim.deterministic) {
    refuse_if_all_alike(exam);
  }
}

std::string proviso_of(const FormulaClaim& claim) {
  std::string text;
  if (claim.accuracy > 0) {
    text += fmt::format(" The formula is allowed to be {:.3g}% off.", 100 * claim.accuracy);
  }
  if (!claim.is_share && !claim.deterministic) {
    text += " This assumes that no event matters that is too rare to be among the samples.";
  }
  return text.empty() ? text : text.substr(1);
}

}  // namespace

Claim claim_of(const FormulaClaim& formula) {
  check_parts(formula);
  std::vector<Input> inputs;
  for (const ValuesOf& axis : formula.grid) {
    Parameter parameter = *axis.parameter.operator->();
    parameter.usual = axis.values.empty() ? 0 : axis.values.front();
    inputs.emplace_back(parameter);
  }
  return {
      .id = formula.id,
      .title = formula.title,
      .statement = fmt::format("To be checked: a formula for “{}”.", formula.quantity),
      .formula = formula.tex,
      .method = fmt::format("The mean over {}; {}.",
                            formula.experiment ? "simulated learners" : "independent samples",
                            formula.is_share ? "an empirical Bernstein bound" : "Student's t"),
      .control = "The formula is lowered by the resolution, and the samples must reject that.",
      .proviso = proviso_of(formula),
      .inputs = inputs,
      .grid = every_combination(formula.grid),
      .examine = [formula](Examination& exam) { examine_formula(exam, formula); },
      .finest_resolution = resolution_per_accuracy * formula.accuracy,
      .figure = [formula](const Evidence& evidence) { return formula_figure(formula, evidence); },
      .caption =
          formula.curve
              ? "Lines are the formula, and points are simulation. Only the points are checked."
              : "Rings are the formula, and points are simulation.",
      .in_its_favour =
          [formula](const Evidence& evidence) { return where_it_holds_text(formula, evidence); }};
}

double resolution_for(double accuracy) {
  return std::max(usual_resolution + 2 * accuracy, resolution_per_accuracy * accuracy);
}

}  // namespace reachlab::verify
