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
      {"unit-overlap", "K, the product of the activities for 0° and another target", "overlap K",
       of_pair,
       [](const Parameters& p) {
         return Value{finite_overlap(code(p), 0, wrap_degrees(p.separation))};
       }},
      {"mean-unit-overlap", "its mean over all pairs of targets that far apart", "mean overlap K",
       of_pair, [](const Parameters& p) { return Value{mean_overlap(code(p), p.separation)}; }},
      {"overlap-tail-bound", "bound on the error of both, from the Gaussians' tails",
       "bound on the error of K", code_inputs(),
       [](const Parameters& p) { return Value{overlap_tail_bound(code(p))}; }},
      {"initial-weight", "length of a calibrated weight, for Gaussian tuning", "length of a weight",
       code_inputs(), initial_weight, too_sparse},
      {"single-target-turn", "clockwise turn of a reach once 0° is learned, in degrees", turn,
       of_one, angle_of<after_one_target>, no_direction},
      {"single-target-length", "that reach's length", length, of_one, length_of<after_one_target>,
       too_sparse},
      {"trained-turn", "the turn once n evenly spaced targets are learned", turn, of_many,
       angle_of<after_all_targets>, no_direction},
      {"trained-length", "that reach's length", length, of_many, length_of<after_all_targets>,
       too_sparse},
      {"hyper-adapted-turn", "the turn at 0°, after learning it and then a second target", turn,
       of_one, angle_of<after_second_target>, no_direction},
      {"hyper-adapted-length", "that reach's length", length, of_one,
       length_of<after_second_target>, too_sparse},
      {"visit-factor", "μ, how much faster a visit teaches among n targets than alone", "factor μ",
       code_inputs({&Parameters::targets}),
       [](const Parameters& p) {
         return Value{rate_per_visit_factor(code(p), static_cast<int>(p.targets))};
       }},
      {"mean-curve-error", "angular error of the mean reach after t trials, in degrees",
       "error of the mean reach (°)", of_curve, angle_of<mean_hand>, no_direction},
      {"mean-curve-length", "that reach's length", length, of_curve, length_of<mean_hand>,
       too_sparse},
      {"trial-gain", "B, the share of a small error by which a trial turns another reach", "gain B",
       code_inputs({&Parameters::corrected_share, &Parameters::separation}), gain, too_sparse},
  };
}

}  // namespace

void add_formulas(Formulas& formulas) {
  formulas.add({.owner = paper_name, .parameters = flags()}, table());
}

}  // namespace reachlab::verify::tanaka2009
