#include <reachlab/verify/formula.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/verify/figures.hpp>
#include <reachlab/verify/sampling.hpp>

namespace reachlab::verify {
namespace {

// The resolution is the sampling margin plus twice the accuracy, and the margin needs some room.
constexpr double resolution_per_accuracy = 3;

void check_parts(const FormulaClaim& claim) {
  const auto require = [&](bool there, std::string_view part) {
    if (!there) {
      throw InvalidArgument(fmt::format("the claim '{}' needs {}", claim.id, part));
    }
  };
  require(!claim.quantity.empty(), "a `quantity`, which says what its formula predicts");
  require(static_cast<bool>(claim.formula), "a `formula`");
  require(!claim.grid.empty(), "a `grid` with at least one parameter");
  require(claim.sampler ? !claim.experiment && !claim.measure : claim.experiment && claim.measure,
          "either an `experiment` and a `measure`, or a `sampler`");
  for (const ValuesOf& axis : claim.grid) {
    require(std::ranges::count(claim.grid, axis.parameter, &ValuesOf::parameter) == 1,
            fmt::format("a `grid` that names '{}' only once", axis.parameter->name));
  }
  check_between("the accuracy", claim.accuracy, 0, 0.06);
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

void compare_with_sampler(Examination& exam, const FormulaClaim& claim, const PredictedMean& mean) {
  sim::Generator random(exam.auxiliary_seed());
  exam.evidence().engines.emplace("own sampler");
  compare_means(exam, {mean}, claim.most_samples, [&](double runs, const Take& take) {
    for (auto left = static_cast<std::uint64_t>(runs); left > 0; --left) {
      take(0, claim.sampler(exam.at(), random));
    }
    return runs;
  });
}

// Samples that never vary may come from an event too rare to have occurred, so their interval of
// no width proves nothing against the formula.
void refuse_if_all_alike(Examination& exam) {
  const Comparison last = exam.evidence().comparisons.back();
  if (last.measured.interval.half_width() == 0 && !last.agrees()) {
    exam.evidence().comparisons.pop_back();
    throw Unaffordable(
        fmt::format("the formula gives {:.6g}, and all {} samples were {:.6g}. If they count a "
                    "rare event, set `is_share`; if they are not random, the formula is wrong",
                    last.expected, last.measured.samples, last.measured.value));
  }
}

void examine_formula(Examination& exam, const FormulaClaim& claim) {
  const PredictedMean mean{.quantity = claim.quantity,
                           .prediction = prediction_at(claim, exam.at()),
                           .observe = claim.measure,
                           .is_share = claim.is_share};
  if (claim.sampler) {
    compare_with_sampler(exam, claim, mean);
  } else {
    compare_means(exam, claim.experiment(exam.at()), {mean});
  }
  refuse_if_all_alike(exam);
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
  const std::string within =
      formula.accuracy > 0 ? fmt::format(", to within {:.3g}%", 100 * formula.accuracy) : "";
  return {
      .id = formula.id,
      .title = formula.title,
      .statement = fmt::format("The formula gives the {}{}.", formula.quantity, within),
      .formula = formula.tex,
      .method =
          fmt::format("The mean over {}; {}.", formula.sampler ? "samples" : "simulated learners",
                      formula.is_share ? "an empirical Bernstein bound" : "Student's t"),
      .control = scaled_control,
      .inputs = inputs,
      .grid = every_combination(formula.grid),
      .examine = [formula](Examination& exam) { examine_formula(exam, formula); },
      .finest_resolution = resolution_per_accuracy * formula.accuracy,
      .figure = against_theory(formula.title, {along(inputs.front(), {.label = formula.quantity})}),
      .caption = "Lines are the formula, and points are simulation."};
}

}  // namespace reachlab::verify
