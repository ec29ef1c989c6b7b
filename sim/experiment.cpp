#include <reachlab/sim/experiment.hpp>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <set>

namespace reachlab::sim {
namespace {

constexpr double most_targets = 1000;

double steps_of(const std::optional<Ramp>& ramp, double to) {
  // A ramp whose steps add up to its span but for rounding takes no extra step.
  return ramp ? std::max(0.0, std::ceil(std::abs((to - ramp->from) / ramp->step) - 1e-9)) : 0;
}

double value_after(const std::optional<Ramp>& ramp, double to, double steps) {
  return steps >= steps_of(ramp, to)
             ? to
             : ramp->from + steps * std::copysign(ramp->step, to - ramp->from);
}

void check_shaping(const Shaping& shaping) {
  if (shaping.rotation) {
    check_finite("the first rotation", shaping.rotation->from);
    check_positive("the size of the rotation's step", std::abs(shaping.rotation->step));
  }
  if (shaping.target_size) {
    check_positive("the first target size", shaping.target_size->from);
    check_positive("the size of the target size's step", std::abs(shaping.target_size->step));
  }
  check_count("trials a step", shaping.every, 0);
  check(shaping.reward_level > 0 && shaping.reward_level < 1, "reward level", shaping.reward_level,
        "above 0 and below 1");
  check(shaping.averaging_rate > 0 && shaping.averaging_rate <= 1, "averaging rate",
        shaping.averaging_rate, "above 0 and at most 1");
}

void check_plan(const Phase& phase, std::size_t targets) {
  for (const PlannedTrial& trial : phase.plan) {
    check_count("a planned target's index", static_cast<double>(trial.target), 0,
                static_cast<double>(targets - 1));
    check_finite("a planned rotation", trial.rotation.value_or(0));
    check_between("a clamp", trial.clamp.value_or(0), -180, 180);
    check_positive("a planned target size", trial.target_size.value_or(1));
    check_nonnegative("a break", trial.break_before);
  }
  if (!phase.plan.empty() && phase.stop.early()) {
    throw InvalidArgument("a phase with a plan must have a fixed number of trials");
  }
}

void check_reward_schedule(const Phase& phase) {
  check_count("the number of reaches to beat", static_cast<double>(phase.reaches_to_beat), 0, 1000);
  double last = -180;
  for (const RewardChance& corner : phase.landscape) {
    check_between("a landscape's next angle", corner.angle, last, 180);
    check_between("a landscape's chance", corner.chance, 0, 1);
    last = corner.angle;
  }
  if (phase.landscape.size() == 1 || (!phase.landscape.empty() && phase.reaches_to_beat > 0)) {
    throw InvalidArgument("a landscape needs two corners or more, and no reaches to beat");
  }
}

void check_phase(const Phase& phase, std::size_t targets) {
  check_finite("rotation", phase.rotation);
  check_positive("target size", phase.target_size);
  check_reward(phase.reward);
  check_shaping(phase.shaping);
  check_plan(phase, targets);
  check_reward_schedule(phase);
  check_nonnegative("a break", phase.break_before);
  for (const std::size_t target : phase.presented) {
    check_count("a presented target's index", static_cast<double>(target), 0,
                static_cast<double>(targets - 1));
  }
  if (std::set(phase.presented.begin(), phase.presented.end()).size() != phase.presented.size()) {
    throw InvalidArgument("a phase presents one target twice; list its direction twice instead");
  }
  const Stop& stop = phase.stop;
  if (stop.trials != unlimited) {
    check_count("trials", stop.trials, 0);
  }
  check(stop.rewards > 0, "rewards to stop at", stop.rewards, "positive");
  check_nonnegative("noiseless error to stop at", stop.noiseless_error_below);
  check_nonnegative("filtered error to stop at", stop.filtered_error_below);
  check(stop.trials != unlimited || stop.early(), "trials", stop.trials,
        "finite in a phase that has no other way to end");
  const std::size_t presented = phase.presented.empty() ? targets : phase.presented.size();
  check_count("the watched target's position", static_cast<double>(stop.watched), 0,
              static_cast<double>(presented - 1));
}

}  // namespace

std::vector<double> evenly_spaced(int targets) {
  check_count("the number of targets", targets, 1, most_targets);
  std::vector<double> directions(targets);
  for (int i = 0; i < targets; ++i) {
    directions[i] = 360.0 * i / targets;
  }
  return directions;
}

double shaping_steps(const Phase& phase) {
  return std::max(steps_of(phase.shaping.rotation, phase.rotation),
                  steps_of(phase.shaping.target_size, phase.target_size));
}

double rotation_after(const Phase& phase, double steps) {
  return value_after(phase.shaping.rotation, phase.rotation, steps);
}

double target_size_after(const Phase& phase, double steps) {
  return value_after(phase.shaping.target_size, phase.target_size, steps);
}

std::vector<std::size_t> trained_targets(const Phase& phase) {
  const bool any = std::ranges::any_of(phase.plan, &PlannedTrial::trains);
  std::vector<std::size_t> targets;
  for (const PlannedTrial& trial : phase.plan) {
    if ((trial.trains() || !any) && std::ranges::find(targets, trial.target) == targets.end()) {
      targets.push_back(trial.target);
    }
  }
  return targets;
}

std::vector<double> final_rotations(const Phase& phase, std::size_t targets) {
  std::vector<double> rotations(targets, phase.rotation);
  std::vector<bool> trained(targets);
  for (const PlannedTrial& trial : phase.plan) {
    if (trial.trains() || !trained.at(trial.target)) {
      rotations.at(trial.target) = trial.rotation.value_or(phase.rotation);
      trained[trial.target] = trial.trains();
    }
  }
  return rotations;
}

void check_learner(const Learner& learner) {
  check_between("initial aim", learner.initial_aim, -180, 180);
  check_positive("noise", learner.noise);
  check_nonnegative("learning rate", learner.learning_rate);
  check_tuning(learner.tuning);
  check_nonnegative("motor noise", learner.motor_noise);
  check_finite("a miss's reward", learner.miss_reward);
  check_between("baseline rate", learner.baseline_rate, 0, 1);
}

void check_experiment(const Experiment& experiment) {
  check_learner(experiment.learner);
  check_count("the number of targets", static_cast<double>(experiment.targets.size()), 1,
              most_targets);
  for (const double target : experiment.targets) {
    check_finite("a target's direction", target);
  }
  check_count("the number of phases", static_cast<double>(experiment.phases.size()), 1);
  for (const Phase& phase : experiment.phases) {
    check_phase(phase, experiment.targets.size());
    if (experiment.learner.explore_after_miss && phase.stop.filtered_error_below > 0) {
      throw InvalidArgument("a learning duration needs a learner who explores on every trial");
    }
  }
}

}  // namespace reachlab::sim
