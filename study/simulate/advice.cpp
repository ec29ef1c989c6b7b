#include "study/simulate/advice.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/population_learning.hpp>
#include <reachlab/core/checks.hpp>
#include <set>

namespace reachlab::study {
namespace {

// Beyond this the exact curve would take longer than the simulation.
constexpr double most_exact_trials = 1e5;

std::string why_no_curve(const Reaching& reaching, const sim::Phase& phase) {
  const sim::Learner& learner = reaching.experiment.learner;
  if (!has_main_rule(reaching) || learner.motor_noise > 0) {
    return "it is known for the population code, for one and two rates, and for the plain reward "
           "rule without motor noise or an initial aim";
  }
  if (phase.presented.size() > 1 || phase.shaping.any() || !is_ordinary(phase) ||
      phase.target_shape != sim::TargetShape::disc) {
    return "it is known for one disc under an abrupt rotation";
  }
  if (learner.tuning.shape == sim::TuningShape::von_mises && !has_many_neurons(learner.tuning)) {
    return "it needs more neurons for this tuning width";
  }
  return {};
}

// None where the formulas, which are for learning weights and Gaussians up to 60° wide, do not
// apply.
std::optional<analytics::PopulationLearner> population_formulas(const Reaching& reaching,
                                                                const sim::Phase& phase) {
  const std::optional<sim::Population>& population = reaching.people.front().population;
  if (!population || population->plasticity != sim::Plasticity::weights || !phase.plan.empty()) {
    return std::nullopt;
  }
  analytics::PopulationLearner learner{{}, phase.rotation, population->learning_rate};
  for (const sim::Units& units : population->units) {
    if (units.tuning.shape == sim::TuningShape::cosine) {
      learner.code.cosine = {units.tuning.neurons, units.tuning.offset};
    } else if (units.tuning.width <= 60 && units.tuning.width * units.tuning.neurons >= 300) {
      learner.code.gaussian = {units.tuning.neurons, units.tuning.width, units.peak,
                               units.opposite_peak};
    } else {
      return std::nullopt;
    }
  }
  return learner;
}

std::vector<double> directions_of(const Reaching& reaching, const sim::Phase& phase) {
  std::vector<double> directions(phase.presented.size());
  std::ranges::transform(phase.presented, directions.begin(),
                         [&](std::size_t target) { return reaching.experiment.targets[target]; });
  return directions;
}

void add_population_curve(const Reaching& reaching, const sim::Phase& phase, ExactCurve& curve) {
  const std::vector<double> targets = directions_of(reaching, phase);
  const auto count = static_cast<int>(targets.size());
  Vector2 harmonic = 0;
  for (const double target : targets) {
    harmonic += direction(count * (target - targets[0]));
  }
  const bool evenly_spaced = harmonic.real() > count - 1e-9 &&
                             std::set(targets.begin(), targets.end()).size() == targets.size();
  const std::optional<analytics::PopulationLearner> learner = population_formulas(reaching, phase);
  if (!learner || phase.shaping.any() || !evenly_spaced ||
      (count > 1 && phase.order != sim::Order::random)) {
    curve.why_none =
        "it is known for weights that learn an abrupt rotation, at evenly spaced targets in random "
        "order, with tuning that covers the circle";
    return;
  }
  curve.why_none.clear();
  for (int trial = 0; trial < std::min(phase.stop.trials, most_exact_trials); ++trial) {
    curve.hand_angles.push_back(to_degrees(
        std::arg(mean_relative_output(*learner, count, trial) * direction(-phase.rotation))));
  }
}

std::function<double(double)> population_generalization(const analytics::PopulationLearner& learner,
                                                        const std::vector<double>& targets) {
  return [learner, targets](double place) {
    try {
      return to_degrees(std::arg(trained_output(learner, targets, place) * direction(-place)));
    } catch (const OutOfReach&) {
      return plots::missing;
    }
  };
}

ExactCurve two_rate_course(const Reaching& reaching, const analytics::TwoRates& learner) {
  const std::vector<double>& targets = reaching.experiment.targets;
  if (std::ranges::count(targets, targets.front()) < std::ssize(targets)) {
    return {.why_none = "it is known for one target"};
  }
  ExactCurve curve{.all_phases = true};
  analytics::SlowAndFast state;
  for (const sim::Phase& phase : reaching.experiment.phases) {
    for (std::size_t index = 0; static_cast<double>(index) < phase.stop.trials; ++index) {
      const std::optional<sim::PlannedTrial> trial = trial_at(phase, index);
      if (!trial) {
        return {.why_none = "it is known for trials in a fixed order"};
      }
      state =
          two_rate_processes(learner, {.trials = trial->break_before, .feedback = false}, state);
      curve.hand_angles.push_back(learner.initial_aim + state.slow + state.fast);
      state = two_rate_processes(learner,
                                 {.trials = 1,
                                  .rotation = wrap_degrees(*trial->rotation),
                                  .clamp = trial->clamp,
                                  .feedback = trial->feedback},
                                 state);
    }
  }
  return curve;
}

}  // namespace

bool has_main_rule(const Reaching& reaching) {
  const sim::Learner& learner = reaching.experiment.learner;
  return !reaching.experiment.model && !learner.explore_after_miss && learner.miss_reward == 0 &&
         learner.baseline == sim::Baseline::none &&
         learner.normalization == sim::Normalization::none && learner.initial_aim == 0;
}

bool has_many_neurons(const sim::Tuning& tuning) {
  return tuning.neurons >= 13 / std::sqrt(tuning.width);
}

double rotation_before(const Reaching& reaching, std::size_t phase) {
  double rotation = 0;
  for (const sim::Phase& earlier : std::span(reaching.experiment.phases).first(phase)) {
    rotation = earlier.feedback ? earlier.rotation : rotation;
  }
  return rotation;
}

std::optional<double> first_reward_chance(const Reaching& reaching, std::size_t phase) {
  const sim::Experiment& experiment = reaching.experiment;
  const sim::Phase& current = experiment.phases[phase];
  if (!reaching.learns_from_reward() || reaching.people.front().noise == 0 || !current.feedback ||
      current.reward.kind != RewardKind::binary ||
      !std::ranges::all_of(std::span(experiment.phases).first(phase + 1), is_ordinary)) {
    return std::nullopt;
  }
  const double learned = rotation_before(reaching, phase);
  const bool untrained =
      std::ranges::none_of(std::span(experiment.phases).first(phase), &sim::Phase::feedback);
  const bool by_angle =
      current.target_shape == sim::TargetShape::wedge || reaching.people.front().direction_only;
  // A timed ramp goes on without rewards, and may come to the learner. One on reward waits.
  const bool timed = current.shaping.any() && current.shaping.every > 0;
  const double samples = timed ? std::min(current.stop.trials, 50.0) : 1;
  double sum = 0;
  for (const Individual& person : reaching.people) {
    const double noise = std::hypot(person.noise, person.learner.motor_noise);
    double log_of_none = 0;
    // Once a reward is all but certain, the later steps add nothing.
    for (int sample = 0; sample < samples && log_of_none > -20; ++sample) {
      const double steps =
          timed ? std::floor(sample * current.stop.trials / samples / current.shaping.every) : 0;
      const double jump =
          rotation_after(current, steps) - (untrained ? -person.learner.initial_aim : learned);
      const double size = target_size_after(current, steps);
      const double p1 = by_angle
                            ? analytics::wedge_probability({jump, radius_of(size), noise})
                            : analytics::reward_probability({squared_chord(jump), size, noise});
      log_of_none += current.stop.trials / samples * std::log1p(-std::min(p1, 1.0));
    }
    sum -= std::expm1(log_of_none);
  }
  return sum / static_cast<double>(reaching.people.size());
}

ExactCurve exact_curve(const Reaching& reaching) {
  const std::vector<sim::Phase>& phases = reaching.experiment.phases;
  const auto first = std::ranges::find(phases, true, &sim::Phase::feedback);
  if (first == phases.end()) {
    return {.why_none = "no phase gives feedback"};
  }
  if (!reaching.all_alike()) {
    return {.why_none = "it is known for learners who are all alike"};
  }
  if (const std::optional<analytics::TwoRates>& rates = reaching.people.front().two_rates) {
    return two_rate_course(reaching, *rates);
  }
  ExactCurve curve{.why_none = why_no_curve(reaching, *first)};
  for (auto earlier = phases.begin(); earlier != first; ++earlier) {
    curve.first_trial += static_cast<std::size_t>(earlier->stop.trials);
  }
  const sim::Learner& learner = reaching.experiment.learner;
  try {
    if (reaching.people.front().population) {
      add_population_curve(reaching, *first, curve);
    } else if (curve.why_none.empty()) {
      curve.points = analytics::mean_learning_curve(
          {first->target_size, learner.noise, learner.learning_rate, first->reward, 3e-3},
          squared_chord(first->rotation),
          static_cast<int>(std::min(first->stop.trials, most_exact_trials)));
    }
  } catch (const InvalidArgument& error) {
    curve.why_none = error.what();
  } catch (const OutOfReach& error) {
    curve.why_none = error.what();
  }
  if (!curve.why_none.empty()) {
    curve.slow = slow_curve(reaching);
  }
  return curve;
}

std::function<double(double)> exact_generalization(const Reaching& reaching) {
  const sim::Experiment& experiment = reaching.experiment;
  const sim::Phase& training = experiment.phases[reaching.headline];
  const sim::Tuning& tuning = experiment.learner.tuning;
  const bool same_targets = std::ranges::all_of(experiment.phases, [&](const sim::Phase& phase) {
    return !phase.feedback || &phase > &training ||
           (phase.presented == training.presented && is_ordinary(phase));
  });
  if (!same_targets || !training.feedback || !reaching.all_alike()) {
    return {};
  }
  if (const std::optional<analytics::PopulationLearner> learner =
          population_formulas(reaching, training);
      learner && training.presented.size() <= 36) {
    return population_generalization(*learner, directions_of(reaching, training));
  }
  if (!has_main_rule(reaching) || training.presented.size() > 1 ||
      tuning.shape != sim::TuningShape::von_mises ||
      training.target_shape != sim::TargetShape::disc) {
    return {};
  }
  return [tuning, target = experiment.targets[training.presented[0]],
          rotation = training.rotation](double place) {
    return -analytics::reach_angle_change(
        {place - target, tuning.width, tuning.neurons, tuning.offset}, rotation);
  };
}

}  // namespace reachlab::study
