// The formulas that `reachlab eval` offers.
#include <cmath>
#include <reachlab/analytics/population_learning.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/experiment.hpp>

#include "verify/eval/formula.hpp"
#include "verify/papers/tanaka2009/parameters.hpp"

namespace reachlab::verify::tanaka2009 {
namespace {

constexpr std::string_view too_sparse =
    "the units are too few or too narrow to reach every target before learning";
constexpr std::string_view no_direction =
    "the units are too few or too narrow to reach every target before learning, or the hand vector "
    "has no length";

analytics::PopulationCode code(const Parameters& p) {
  const int units = static_cast<int>(p.units);
  if (p.unit_tuning == UnitTuning::gaussian) {
    return analytics::gaussian_code(units, p.unit_width);
  }
  const int cosines = p.cosine_units();
  return {.gaussian = {.count = units - cosines, .width = p.unit_width, .opposite_peak = 1 / 1.7},
          .cosine = {.count = cosines, .offset = p.cosine_offset}};
}

// The forms of learning start from a network that reaches every target. N Gaussians cannot tell the
// first harmonic from harmonic N - 1, so they miss by the ratio of the two. Cosines do not miss.
bool reaches_every_target(const Parameters& p) {
  const auto [gaussian, cosine] = code(p);
  const double opposite =
      gaussian.count % 2 == 0 ? -gaussian.opposite_peak : gaussian.opposite_peak;
  const double miss = (1 + opposite) / (1 - gaussian.opposite_peak) *
                      std::exp(-gaussian.count * (gaussian.count - 2) *
                               std::pow(to_radians(gaussian.width), 2) / 2);
  return cosine.count > 0 || miss < 0.01;
}

analytics::PopulationLearner learner(const Parameters& p) {
  return {.code = code(p), .rotation = p.rotation, .learning_rate = p.corrected_share};
}

// Each hand vector is turned so that the angle to report is its own.

Vector2 after_one_target(const Parameters& p) {
  const double probed = wrap_degrees(p.separation);
  return std::conj(single_target_output(learner(p), probed)) * direction(probed);
}

Vector2 after_all_targets(const Parameters& p) {
  const double probed = wrap_degrees(p.separation);
  const std::vector<double> targets = sim::evenly_spaced(static_cast<int>(p.targets));
  return std::conj(trained_output(learner(p), targets, probed)) * direction(probed);
}

Vector2 after_second_target(const Parameters& p) {
  return std::conj(hyper_adapted_output(learner(p), wrap_degrees(p.separation)));
}

Vector2 mean_hand(const Parameters& p) {
  return mean_relative_output(learner(p), static_cast<int>(p.targets), p.trials);
}

template <Vector2 (*Hand)(const Parameters&)>
Value angle_of(const Parameters& p) {
  const Vector2 hand = reaches_every_target(p) ? Hand(p) : 0.0;
  return std::abs(hand) > 1e-9 ? Value{to_degrees(std::arg(hand))} : Value{};
}

template <Vector2 (*Hand)(const Parameters&)>
Value length_of(const Parameters& p) {
  return reaches_every_target(p) ? Value{std::abs(Hand(p))} : Value{};
}

Value initial_weight(const Parameters& p) {
  if (p.unit_tuning != UnitTuning::gaussian) {
    throw InvalidArgument("--unit-tuning", name_of(p.unit_tuning), "gaussian for initial-weight");
  }
  return reaches_every_target(p)
             ? Value{analytics::initial_weight_length(static_cast<int>(p.units), p.unit_width)}
             : Value{};
}

Value gain(const Parameters& p) {
  return reaches_every_target(p) ? Value{trial_gain(learner(p), wrap_degrees(p.separation))}
                                 : Value{};
}

std::vector<Formula> table() {
  const std::vector<Input> of_pair = code_inputs({&Parameters::separation});
  const std::vector<Input> of_one = code_inputs({&Parameters::rotation, &Parameters::separation});
  const std::vector<Input> of_many =
      code_inputs({&Parameters::rotation, &Parameters::targets, &Parameters::separation});
  const std::vector<Input> of_curve =
      code_inputs({&Parameters::rotation, &Parameters::corrected_share, &Parameters::targets,
                   &Parameters::trials});
  constexpr std::string_view turn = "the hand's clockwise turn (°)";
  constexpr std::string_view length = "length of the hand vector (target distances)";
  return {
      {.name = "unit-overlap",
       .meaning = "K, the product of the activities for 0° and another target",
       .axis_label = "overlap K",
       .inputs = of_pair,
       .evaluate =
           [](const Parameters& p) {
             return Value{finite_overlap(code(p), 0, wrap_degrees(p.separation))};
           }},
      {.name = "mean-unit-overlap",
       .meaning = "its mean over all pairs of targets that far apart",
       .axis_label = "mean overlap K",
       .inputs = of_pair,
       .evaluate = [](const Parameters& p) { return Value{mean_overlap(code(p), p.separation)}; }},
      {.name = "overlap-tail-bound",
       .meaning = "bound on the error of both, from the Gaussians' tails",
       .axis_label = "bound on the error of K",
       .inputs = code_inputs(),
       .evaluate = [](const Parameters& p) { return Value{overlap_tail_bound(code(p))}; }},
      {.name = "initial-weight",
       .meaning = "length of a calibrated weight, for Gaussian tuning",
       .axis_label = "length of a weight",
       .inputs = code_inputs(),
       .evaluate = initial_weight,
       .why_none = too_sparse},
      {.name = "single-target-turn",
       .meaning = "clockwise turn of a reach once 0° is learned, in degrees",
       .axis_label = turn,
       .inputs = of_one,
       .evaluate = angle_of<after_one_target>,
       .why_none = no_direction},
      {.name = "single-target-length",
       .meaning = "that reach's length",
       .axis_label = length,
       .inputs = of_one,
       .evaluate = length_of<after_one_target>,
       .why_none = too_sparse},
      {.name = "trained-turn",
       .meaning = "the turn once n evenly spaced targets are learned",
       .axis_label = turn,
       .inputs = of_many,
       .evaluate = angle_of<after_all_targets>,
       .why_none = no_direction},
      {.name = "trained-length",
       .meaning = "that reach's length",
       .axis_label = length,
       .inputs = of_many,
       .evaluate = length_of<after_all_targets>,
       .why_none = too_sparse},
      {.name = "hyper-adapted-turn",
       .meaning = "the turn at 0°, after learning it and then a second target",
       .axis_label = turn,
       .inputs = of_one,
       .evaluate = angle_of<after_second_target>,
       .why_none = no_direction},
      {.name = "hyper-adapted-length",
       .meaning = "that reach's length",
       .axis_label = length,
       .inputs = of_one,
       .evaluate = length_of<after_second_target>,
       .why_none = too_sparse},
      {.name = "visit-factor",
       .meaning = "μ, how much faster a visit teaches among n targets than alone",
       .axis_label = "factor μ",
       .inputs = code_inputs({&Parameters::targets}),
       .evaluate =
           [](const Parameters& p) {
             return Value{rate_per_visit_factor(code(p), static_cast<int>(p.targets))};
           }},
      {.name = "mean-curve-error",
       .meaning = "angular error of the mean reach after t trials, in degrees",
       .axis_label = "error of the mean reach (°)",
       .inputs = of_curve,
       .evaluate = angle_of<mean_hand>,
       .why_none = no_direction},
      {.name = "mean-curve-length",
       .meaning = "that reach's length",
       .axis_label = length,
       .inputs = of_curve,
       .evaluate = length_of<mean_hand>,
       .why_none = too_sparse},
      {.name = "trial-gain",
       .meaning = "B, the share of a small error by which a trial turns another reach",
       .axis_label = "gain B",
       .inputs = code_inputs({&Parameters::corrected_share, &Parameters::separation}),
       .evaluate = gain,
       .why_none = too_sparse},
  };
}

}  // namespace

void add_formulas(Formulas& formulas) {
  formulas.add({.owner = paper_name, .parameters = flags()}, table());
}

}  // namespace reachlab::verify::tanaka2009
