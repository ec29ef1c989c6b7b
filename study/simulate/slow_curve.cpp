#include "study/simulate/slow_curve.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/analytics/slow_learning.hpp>
#include <reachlab/core/internal/stop.hpp>

#include "study/simulate/advice.hpp"

namespace reachlab::study {
namespace {

using Choices = std::vector<analytics::Presentation>;

// Empty if the theory has such a phase.
std::string what_it_lacks(const sim::Phase& phase) {
  if (phase.target_shape != sim::TargetShape::disc) {
    return "it has no wedge";
  }
  if (has_clamp(phase)) {
    return "it has no clamp";
  }
  if (phase.feedback && (phase.reward.kind != RewardKind::binary || phase.reaches_to_beat > 0 ||
                         !phase.landscape.empty())) {
    return "it has only the binary reward for a hit";
  }
  return phase.shaping.any() && phase.shaping.every == 0 ? "it has no ramp that waits for rewards"
                                                         : "";
}

Choices choices_on(const sim::Phase& phase, std::size_t trial) {
  const double steps =
      phase.shaping.any() ? std::floor(static_cast<double>(trial) / phase.shaping.every) : 0;
  const std::size_t round = phase.plan.empty() ? phase.presented.size() : phase.plan.size();
  const bool in_turn = phase.order == sim::Order::cycle;
  const analytics::Presentation usual{.target = 0,
                                      .rotation = rotation_after(phase, steps),
                                      .target_size = target_size_after(phase, steps),
                                      .feedback = phase.feedback};
  Choices choices;
  for (std::size_t i = in_turn ? trial % round : 0; choices.size() < (in_turn ? 1 : round); ++i) {
    analytics::Presentation& shown = choices.emplace_back(usual);
    if (phase.plan.empty()) {
      shown.target = phase.presented[i];
      continue;
    }
    const sim::PlannedTrial& planned = phase.plan[i];

    shown = {.target = planned.target,
             .rotation = planned.rotation.value_or(usual.rotation),
             .target_size = planned.target_size.value_or(usual.target_size),
             .feedback = planned.feedback && usual.feedback};
  }
  return choices;
}

// In microseconds, roughly.
double cost_of_trial(const Choices& choices, std::size_t targets) {
  const auto count = static_cast<double>(choices.size());
  const auto rows = static_cast<double>(2 * targets);
  return count * (10 + rows * (rows + 2 * count) / 200);
}

SlowCurve::Point slow_point(const analytics::SlowLearning& theory, const Choices& choices,
                            const sim::Experiment& experiment, std::size_t trial) {
  // The mean angle is the aim's as long as the noise does not reach around the start.
  constexpr double least_length_in_noises = 3.5;
  const double noise = std::hypot(experiment.learner.noise, experiment.learner.motor_noise);
  const double weight = 1 / static_cast<double>(choices.size());
  SlowCurve::Point point{.trial = trial};
  double offers = 0;
  double square = 0;
  for (const analytics::Presentation& shown : choices) {
    const analytics::SlowError error = theory.error(shown);
    const Vector2 aim =
        theory.mean_output(shown.target) * direction(-experiment.targets[shown.target]);
    point.hand_angle += std::abs(aim) > least_length_in_noises * noise
                            ? weight * to_degrees(std::arg(aim))
                            : plots::missing;
    point.noiseless_error += weight * error.mean;
    point.reward += shown.feedback ? error.hit_rate : 0;
    offers += shown.feedback ? 1 : 0;
    square += error.validity.holds()
                  ? weight * (std::pow(error.standard_deviation, 2) + std::pow(error.mean, 2))
                  : plots::missing;
  }
  point.reward /= offers;
  point.error = point.noiseless_error + 2 * noise * noise;
  point.deviation = std::sqrt(std::max(square - std::pow(point.noiseless_error, 2), 0.0));
  return point;
}

// Adds its trials to the curve. Returns why the theory ends there, if it does.
std::string follow_phase(const sim::Experiment& experiment, const sim::Phase& phase,
                         analytics::SlowLearning& theory, SlowCurve& curve, double& cost) {
  constexpr double most_cost = 1e6;
  if (std::string lack = what_it_lacks(phase); !lack.empty()) {
    return lack;
  }
  for (std::size_t trial = 0; static_cast<double>(trial) < phase.stop.trials; ++trial) {
    stop_if_asked();
    const Choices choices = choices_on(phase, trial);
    cost += cost_of_trial(choices, experiment.targets.size());
    if (cost > most_cost) {
      return "more would take too long to compute";
    }
    std::optional<SlowCurve::Point> point;
    if (phase.order != sim::Order::shuffle || trial % choices.size() == 0) {
      point = slow_point(theory, choices, experiment, curve.trials);
    }
    phase.order == sim::Order::random ? theory.present_any_of(choices)
                                      : theory.present_next_of(choices);
    if (!theory.validity().holds()) {
      return "learners scatter too far for it at this learning rate";
    }
    if (point) {
      curve.points.push_back(*point);
    }
    ++curve.trials;
  }
  return {};
}

}  // namespace

std::optional<SlowCurve> slow_curve(const Reaching& reaching) {
  const sim::Experiment& experiment = reaching.experiment;
  const sim::Learner& learner = experiment.learner;
  const sim::Tuning& tuning = learner.tuning;
  if (!reaching.all_alike() || experiment.model) {
    return std::nullopt;
  }
  if (!has_main_rule(reaching)) {
    return SlowCurve{.why_it_ends = "it has only the paper's rule, with no initial aim"};
  }
  if (tuning.shape != sim::TuningShape::von_mises || tuning.offset != 0 ||
      !has_many_neurons(tuning)) {
    return SlowCurve{.why_it_ends = "it has only the paper's tuning, with many neurons"};
  }
  analytics::SlowLearning theory({.noise = learner.noise,
                                  .learning_rate = learner.learning_rate,
                                  .tuning_width = tuning.width,
                                  .motor_noise = learner.motor_noise},
                                 experiment.targets);
  SlowCurve curve;
  double cost = 0;
  for (const sim::Phase& phase : experiment.phases) {
    curve.why_it_ends = follow_phase(experiment, phase, theory, curve, cost);
    if (!curve.why_it_ends.empty()) {
      break;
    }
  }
  return curve;
}

}  // namespace reachlab::study
