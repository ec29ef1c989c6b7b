#include "lab/simulate/advice.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/analytics/interference.hpp>
#include <reachlab/core/checks.hpp>

namespace reachlab::lab {
namespace {

// Beyond this the exact curve would take longer than the simulation.
constexpr double most_exact_trials = 1e5;

bool has_main_rule(const Reaching& reaching) {
  const sim::Learner& learner = reaching.experiment.learner;
  return reaching.model == ModelName::reward && learner.miss_reward == 0 &&
         learner.baseline == sim::Baseline::none &&
         learner.normalization == sim::Normalization::none;
}

std::string why_no_curve(const Reaching& reaching, const sim::Phase& phase) {
  const sim::Learner& learner = reaching.experiment.learner;
  if (!has_main_rule(reaching) || learner.motor_noise > 0) {
    return "it is known for the paper's main rule without motor noise";
  }
  if (phase.presented.size() > 1 || phase.shaping.any() ||
      phase.target_shape != sim::TargetShape::disc) {
    return "it is known for one disc under an abrupt rotation";
  }
  if (learner.tuning.shape == sim::TuningShape::von_mises &&
      learner.tuning.neurons < 13 / std::sqrt(learner.tuning.width)) {
    return "it needs more neurons for this tuning width";
  }
  return {};
}

}  // namespace

std::optional<double> first_reward_chance(const Reaching& reaching, std::size_t phase) {
  const sim::Experiment& experiment = reaching.experiment;
  const sim::Phase& current = experiment.phases[phase];
  if (!reaching.learns_from_reward() || !current.feedback ||
      current.reward.kind != RewardKind::binary) {
    return std::nullopt;
  }
  double learned = 0;
  for (std::size_t earlier = 0; earlier < phase; ++earlier) {
    learned = experiment.phases[earlier].feedback ? experiment.phases[earlier].rotation : learned;
  }
  const double jump = rotation_after(current, 0) - learned;
  const double size = target_size_after(current, 0);
  const double noise =
      std::hypot(reaching.noise, experiment.model ? 0 : experiment.learner.motor_noise);
  const bool by_angle =
      current.target_shape == sim::TargetShape::wedge || reaching.model == ModelName::three_layer;
  const double p1 =
      by_angle ? analytics::wedge_probability({jump, chord_angle(std::min(size, 4.0)), noise})
               : analytics::reward_probability({squared_chord(jump), size, noise});
  return -std::expm1(current.stop.trials * std::log1p(-std::min(p1, 1.0)));
}

ExactCurve exact_curve(const Reaching& reaching) {
  const std::vector<sim::Phase>& phases = reaching.experiment.phases;
  const auto first = std::ranges::find(phases, true, &sim::Phase::feedback);
  if (first == phases.end()) {
    return {.why_none = "no phase gives feedback"};
  }
  ExactCurve curve{.why_none = why_no_curve(reaching, *first)};
  for (auto earlier = phases.begin(); earlier != first; ++earlier) {
    curve.first_trial += static_cast<std::size_t>(earlier->stop.trials);
  }
  const sim::Learner& learner = reaching.experiment.learner;
  try {
    if (curve.why_none.empty()) {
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
  return curve;
}

std::function<double(double)> exact_generalization(const Reaching& reaching) {
  const sim::Experiment& experiment = reaching.experiment;
  const sim::Phase& training = experiment.phases[reaching.training_phase()];
  const sim::Tuning& tuning = experiment.learner.tuning;
  const bool one_target = std::ranges::all_of(experiment.phases, [&](const sim::Phase& phase) {
    return !phase.feedback ||
           (phase.presented.size() == 1 && phase.presented == training.presented);
  });
  if (!has_main_rule(reaching) || !one_target || !training.feedback ||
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

}  // namespace reachlab::lab
