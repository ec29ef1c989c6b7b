// The formulas that `reachlab eval` offers.
#include <algorithm>
#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/core/checks.hpp>

#include "verify/eval/formula.hpp"
#include "verify/papers/darshan2014/parameters.hpp"
#include "verify/papers/darshan2014/slow_parameters.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

using analytics::StationaryLaw;

analytics::Reach reach(const Parameters& p) {
  return {.error = p.initial_error(), .target_size = p.target_size, .noise = p.noise};
}

analytics::TargetPair pair(const Parameters& p) {
  return {.separation = p.separation,
          .tuning_width = p.tuning_width,
          .neurons = p.neurons > 0 ? std::optional(static_cast<int>(p.neurons)) : std::nullopt};
}

analytics::Learning learning(const Parameters& p) {
  return {.target_size = p.target_size,
          .noise = p.noise,
          .learning_rate = p.learning_rate,
          .reward = p.reward_rule()};
}

double rotation_of(const Parameters& p) { return p.error ? chord_angle(*p.error) : p.rotation; }

analytics::Wedge wedge(const Parameters& p) {
  check(p.target_size <= 4, "--target-size", p.target_size,
        "at most 4, where a wedge is the whole circle");
  return {.rotation = rotation_of(p), .half_angle = chord_angle(p.target_size), .noise = p.noise};
}

analytics::WeightRecursion network(const Parameters& p) {
  return {.rotation = rotation_of(p),
          .learning_rate = p.learning_rate,
          .rewards = p.rewards,
          .tuning_width = p.tuning_width,
          .neurons = p.neurons > 0 ? static_cast<int>(p.neurons) : 100};
}

Value solved(const analytics::Estimate& estimate) {
  return {.number = estimate.value, .error = estimate.error};
}

std::vector<Formula> closed_forms() {
  const std::vector<Input> of_reach{&Parameters::noise, &Parameters::target_size,
                                    &Parameters::rotation};
  const std::vector<Input> of_pair{&Parameters::tuning_width, &Parameters::separation};
  const std::vector<Input> of_rate_and_width{&Parameters::learning_rate, &Parameters::tuning_width};
  return {
      {.name = "p1",
       .meaning = "chance of a reward before learning",
       .axis_label = "probability p₁",
       .inputs = of_reach,
       .evaluate = [](const Parameters& p) { return Value{reward_probability(reach(p))}; }},
      {.name = "log-p1",
       .meaning = "its natural logarithm, right where p1 underflows",
       .axis_label = "ln p₁",
       .inputs = of_reach,
       .evaluate = [](const Parameters& p) { return Value{log_reward_probability(reach(p))}; }},
      {.name = "wedge-p1",
       .meaning = "p1 where only the direction counts",
       .axis_label = "probability p₁",
       .inputs = of_reach,
       .evaluate = [](const Parameters& p) { return Value{wedge_probability(wedge(p))}; }},
      {.name = "first-reward",
       .meaning = "mean trial of the first reward",
       .axis_label = "mean trial of the first reward",
       .inputs = of_reach,
       .evaluate = [](const Parameters& p) { return Value{mean_first_reward(reach(p))}; }},
      {.name = "mean-update",
       .meaning = "length of the mean of reward times noise",
       .axis_label = "|E[Rξ]| (target distances)",
       .inputs = of_reach,
       .evaluate = [](const Parameters& p) { return Value{mean_update(reach(p))}; }},
      {.name = "best-noise",
       .meaning = "noise that makes a reward most likely",
       .axis_label = "best noise σ (target distances)",
       .inputs = {&Parameters::target_size, &Parameters::rotation},
       .evaluate =
           [](const Parameters& p) {
             return Value{
                 analytics::best_noise({.error = p.initial_error(), .target_size = p.target_size})};
           },
       .why_none = "the cursor starts inside the target, where less noise is always better"},
      {.name = "half-width",
       .meaning = "half width of a tuning curve, in degrees",
       .axis_label = "half width (°)",
       .inputs = {&Parameters::tuning_width},
       .evaluate =
           [](const Parameters& p) { return Value{analytics::half_width(p.tuning_width)}; }},
      {.name = "overlap",
       .meaning = "share of an update that reaches another target",
       .axis_label = "overlap a",
       .inputs = of_pair,
       .evaluate = [](const Parameters& p) { return Value{overlap(pair(p))}; },
       .optional_inputs = {&Parameters::neurons}},
      {.name = "noiseless-error",
       .meaning = "E0 after k rewards, for ε → 0",
       .axis_label = "E₀ (target distances²)",
       .inputs = {&Parameters::rotation, &Parameters::learning_rate, &Parameters::rewards},
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::noiseless_error({.initial_error = p.initial_error(),
                                                      .learning_rate = p.learning_rate,
                                                      .rewards = p.rewards})};
           }},
      {.name = "weight-norm",
       .meaning = "‖W‖² after k rewards, for ε → 0 (100 neurons unless given)",
       .axis_label = "‖W‖²",
       .inputs = {&Parameters::rotation, &Parameters::learning_rate, &Parameters::tuning_width,
                  &Parameters::rewards},
       .evaluate = [](const Parameters& p) { return Value{squared_weight_norm(network(p))}; },
       .optional_inputs = {&Parameters::neurons}},
      {.name = "e-max",
       .meaning = "largest E0 after learning",
       .axis_label = "largest E₀ (target distances²)",
       .inputs = {&Parameters::target_size, &Parameters::learning_rate},
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::max_noiseless_error(
                 {.learning_rate = p.learning_rate, .target_size = p.target_size})};
           }},
      {.name = "generalization",
       .meaning = "share of another target's error that learning removes, for ε → 0",
       .axis_label = "G.E. (share of the error removed)",
       .inputs = of_pair,
       .evaluate = [](const Parameters& p) { return Value{generalization(pair(p))}; },
       .optional_inputs = {&Parameters::neurons}},
      {.name = "interference",
       .meaning = "the same after the first reward alone (Q)",
       .axis_label = "Q (share of the error removed)",
       .inputs = {&Parameters::learning_rate, &Parameters::tuning_width, &Parameters::separation},
       .evaluate =
           [](const Parameters& p) { return Value{interference(pair(p), p.learning_rate)}; },
       .optional_inputs = {&Parameters::neurons}},
      {.name = "generalization-from-many",
       .meaning = "G.E. once n evenly spaced targets are learned, for ε → 0",
       .axis_label = "G.E. (share of the error removed)",
       .inputs = {&Parameters::tuning_width, &Parameters::targets, &Parameters::separation},
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::generalization_from_many(static_cast<int>(p.targets),
                                                              p.separation, p.tuning_width)};
           }},
      {.name = "sign-change",
       .meaning = "separation at which Q turns negative, in degrees",
       .axis_label = "separation Δθ (°)",
       .inputs = of_rate_and_width,
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::interference_sign_change(
                 {.learning_rate = p.learning_rate, .tuning_width = p.tuning_width})};
           }},
      {.name = "extremum",
       .meaning = "separation at which Q is lowest, in degrees",
       .axis_label = "separation Δθ (°)",
       .inputs = of_rate_and_width,
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::interference_extremum(
                 {.learning_rate = p.learning_rate, .tuning_width = p.tuning_width})};
           },
       .why_none = "the tuning is wider than the critical width, so Q falls all the way to 180°"},
      {.name = "critical-width",
       .meaning = "tuning width below which Q is non-monotonic",
       .axis_label = "critical tuning width ρ",
       .inputs = {&Parameters::learning_rate},
       .evaluate =
           [](const Parameters& p) { return Value{analytics::critical_width(p.learning_rate)}; }},
  };
}

void check_settles(const Parameters& p) {
  check(p.learning_rate > 0 && p.learning_rate < 2, "--learning-rate", p.learning_rate,
        "above 0 and below 2: elsewhere the error does not settle");
}

std::vector<Formula> numerical_solutions() {
  const std::vector<Input> settled{&Parameters::noise, &Parameters::target_size,
                                   &Parameters::learning_rate};
  std::vector<Formula> solutions{
      {.name = "performance",
       .meaning = "share of hits after learning",
       .axis_label = "performance (share of trials)",
       .inputs = settled,
       .evaluate =
           [](const Parameters& p) { return solved(StationaryLaw(learning(p)).performance()); }},
      {.name = "noiseless-performance",
       .meaning = "share of trials with E0 < ε after learning",
       .axis_label = "noiseless performance (share of trials)",
       .inputs = settled,
       .evaluate =
           [](const Parameters& p) {
             return solved(StationaryLaw(learning(p)).noiseless_performance());
           }},
      {.name = "final-error",
       .meaning = "median error after learning",
       .axis_label = "final error (target distances²)",
       .inputs = settled,
       .evaluate =
           [](const Parameters& p) { return solved(StationaryLaw(learning(p)).final_error()); }},
      {.name = "trials-to-target",
       .meaning = "mean trials until E0 < ε",
       .axis_label = "mean trials until E₀ < ε",
       .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                  &Parameters::learning_rate},
       .evaluate =
           [](const Parameters& p) {
             return solved(trials_to_target(learning(p), p.initial_error()));
           }},
  };
  for (Formula& solution : solutions) {
    solution.inputs.insert(solution.inputs.end(), {&Parameters::smoothing, &Parameters::reward});
    solution.check_before_solving = check_settles;
  }
  return solutions;
}

std::vector<Formula> for_slow_learning() {
  const std::vector<Input> of_pair{&Parameters::noise, &Parameters::target_size,
                                   &Parameters::rotation, &Parameters::tuning_width};
  std::vector<Input> of_many = of_pair;
  of_many.insert(of_many.end(), {&Parameters::learning_rate, &Parameters::targets});
  return {
      {.name = "slow-learning-time",
       .meaning = "trials until a given one of n evenly spaced targets is learned, for a small η̄",
       .axis_label = "trials at all targets, until one's E₀ < ε",
       .inputs = of_many,
       .evaluate =
           [](const Parameters& p) {
             const analytics::SlowTime time = slow_time_of(p);
             return Value{.number = time.trials, .in_range = time.validity.holds()};
           },
       .beyond_range =
           "learners scatter too far from the mean path there, and may take many times as long. It "
           "needs a smaller --learning-rate, at which slow-learning-scatter is at most 0.2"},
      {.name = "slow-learning-scatter",
       .meaning = "κ, in proportion to η̄; up to 0.2 that time is within its range",
       .axis_label = "scatter κ",
       .inputs = of_many,
       .evaluate = [](const Parameters& p) { return Value{slow_time_of(p).validity.scatter}; }},
      {.name = "delay-onset",
       .meaning = "η̄ from which the second of two opposite targets is delayed, roughly",
       .axis_label = "learning rate η̄ at which the delay sets in",
       .inputs = of_pair,
       .evaluate =
           [](const Parameters& p) {
             const auto onset = delay_onset(slow_learner_of(p), p.initial_error(), p.target_size);
             return onset ? Value{.number = onset->learning_rate, .in_range = onset->holds}
                          : Value{};
           },
       .why_none = "the theory finds no delay at any learning rate below 1",
       .beyond_range = "it needs a cursor that starts at least 1.25σ outside the target, targets "
                       "that overlap enough to interfere, and a result of at most 0.3. Elsewhere "
                       "the delay may set in at a rate several times larger, or be mere chance"}};
}

}  // namespace

void add_formulas(Formulas& formulas) {
  std::vector<Formula> table = closed_forms();
  std::ranges::move(numerical_solutions(), std::back_inserter(table));
  std::ranges::move(for_slow_learning(), std::back_inserter(table));
  formulas.add({.owner = paper_name, .parameters = flags()}, table);
}

}  // namespace reachlab::verify::darshan2014
