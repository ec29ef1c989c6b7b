// The formulas that `reachlab eval` offers.
#include <algorithm>
#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/core/checks.hpp>

#include "verify/eval/formula.hpp"
#include "verify/papers/darshan2014/parameters.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

using analytics::StationaryLaw;

analytics::Reach reach(const Parameters& p) { return {p.initial_error(), p.target_size, p.noise}; }

analytics::TargetPair pair(const Parameters& p) {
  return {p.separation, p.tuning_width,
          p.neurons > 0 ? std::optional(static_cast<int>(p.neurons)) : std::nullopt};
}

analytics::Learning learning(const Parameters& p) {
  return {p.target_size, p.noise, p.learning_rate, p.reward_rule()};
}

double rotation_of(const Parameters& p) { return p.error ? chord_angle(*p.error) : p.rotation; }

analytics::Wedge wedge(const Parameters& p) {
  check(p.target_size <= 4, "--target-size", p.target_size,
        "at most 4, where a wedge is the whole circle");
  return {rotation_of(p), chord_angle(p.target_size), p.noise};
}

analytics::WeightRecursion network(const Parameters& p) {
  return {rotation_of(p), p.learning_rate, p.rewards, p.tuning_width,
          p.neurons > 0 ? static_cast<int>(p.neurons) : 100};
}

Value solved(const analytics::Estimate& estimate) { return {estimate.value, estimate.error}; }

std::vector<Formula> closed_forms() {
  const std::vector<Input> of_reach{&Parameters::noise, &Parameters::target_size,
                                    &Parameters::rotation};
  const std::vector<Input> of_pair{&Parameters::tuning_width, &Parameters::separation};
  const std::vector<Input> of_rate_and_width{&Parameters::learning_rate, &Parameters::tuning_width};
  return {
      {"p1", "chance of a reward before learning", "probability p₁", of_reach,
       [](const Parameters& p) { return Value{reward_probability(reach(p))}; }},
      {"log-p1", "its natural logarithm, right where p1 underflows", "ln p₁", of_reach,
       [](const Parameters& p) { return Value{log_reward_probability(reach(p))}; }},
      {"wedge-p1", "p1 where only the direction counts", "probability p₁", of_reach,
       [](const Parameters& p) { return Value{wedge_probability(wedge(p))}; }},
      {"first-reward", "mean trial of the first reward", "mean trial of the first reward", of_reach,
       [](const Parameters& p) { return Value{mean_first_reward(reach(p))}; }},
      {"mean-update", "length of the mean of reward times noise", "|E[Rξ]| (target distances)",
       of_reach, [](const Parameters& p) { return Value{mean_update(reach(p))}; }},
      {.name = "best-noise",
       .meaning = "noise that makes a reward most likely",
       .axis_label = "best noise σ (target distances)",
       .inputs = {&Parameters::target_size, &Parameters::rotation},
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::best_noise({p.initial_error(), p.target_size})};
           },
       .why_none = "the cursor starts inside the target, where less noise is always better"},
      {"half-width",
       "half width of a tuning curve, in degrees",
       "half width (°)",
       {&Parameters::tuning_width},
       [](const Parameters& p) { return Value{analytics::half_width(p.tuning_width)}; }},
      {.name = "overlap",
       .meaning = "share of an update that reaches another target",
       .axis_label = "overlap a",
       .inputs = of_pair,
       .evaluate = [](const Parameters& p) { return Value{overlap(pair(p))}; },
       .optional_inputs = {&Parameters::neurons}},
      {"noiseless-error",
       "E0 after k rewards, for ε → 0",
       "E₀ (target distances²)",
       {&Parameters::rotation, &Parameters::learning_rate, &Parameters::rewards},
       [](const Parameters& p) {
         return Value{analytics::noiseless_error({p.initial_error(), p.learning_rate, p.rewards})};
       }},
      {.name = "weight-norm",
       .meaning = "‖W‖² after k rewards, for ε → 0 (100 neurons unless given)",
       .axis_label = "‖W‖²",
       .inputs = {&Parameters::rotation, &Parameters::learning_rate, &Parameters::tuning_width,
                  &Parameters::rewards},
       .evaluate = [](const Parameters& p) { return Value{squared_weight_norm(network(p))}; },
       .optional_inputs = {&Parameters::neurons}},
      {"e-max",
       "largest E0 after learning",
       "largest E₀ (target distances²)",
       {&Parameters::target_size, &Parameters::learning_rate},
       [](const Parameters& p) {
         return Value{analytics::max_noiseless_error({p.learning_rate, p.target_size})};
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
      {"generalization-from-many",
       "G.E. once n evenly spaced targets are learned, for ε → 0",
       "G.E. (share of the error removed)",
       {&Parameters::tuning_width, &Parameters::targets, &Parameters::separation},
       [](const Parameters& p) {
         return Value{analytics::generalization_from_many(static_cast<int>(p.targets), p.separation,
                                                          p.tuning_width)};
       }},
      {"sign-change", "separation at which Q turns negative, in degrees", "separation Δθ (°)",
       of_rate_and_width,
       [](const Parameters& p) {
         return Value{analytics::interference_sign_change({p.learning_rate, p.tuning_width})};
       }},
      {.name = "extremum",
       .meaning = "separation at which Q is lowest, in degrees",
       .axis_label = "separation Δθ (°)",
       .inputs = of_rate_and_width,
       .evaluate =
           [](const Parameters& p) {
             return Value{analytics::interference_extremum({p.learning_rate, p.tuning_width})};
           },
       .why_none = "the tuning is wider than the critical width, so Q falls all the way to 180°"},
      {"critical-width",
       "tuning width below which Q is non-monotonic",
       "critical tuning width ρ",
       {&Parameters::learning_rate},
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
      {"performance", "share of hits after learning", "performance (share of trials)", settled,
       [](const Parameters& p) { return solved(StationaryLaw(learning(p)).performance()); }},
      {"noiseless-performance", "share of trials with E0 < ε after learning",
       "noiseless performance (share of trials)", settled,
       [](const Parameters& p) {
         return solved(StationaryLaw(learning(p)).noiseless_performance());
       }},
      {"final-error", "median error after learning", "final error (target distances²)", settled,
       [](const Parameters& p) { return solved(StationaryLaw(learning(p)).final_error()); }},
      {"trials-to-target",
       "mean trials until E0 < ε",
       "mean trials until E₀ < ε",
       {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
        &Parameters::learning_rate},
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

}  // namespace

void add_formulas(Formulas& formulas) {
  std::vector<Formula> table = closed_forms();
  std::ranges::move(numerical_solutions(), std::back_inserter(table));
  formulas.add({.owner = paper_name, .parameters = flags()}, table);
}

}  // namespace reachlab::verify::darshan2014
