#include <reachlab/sim/experiment.hpp>

#include <reachlab/core/checks.hpp>

namespace reachlab::sim {
namespace {

constexpr double most_targets = 1000;

void check_phase(const Phase& phase, std::size_t targets) {
  check_finite("rotation", phase.rotation);
  check_positive("target size", phase.target_size);
  check_reward(phase.reward);
  for (const std::size_t target : phase.presented) {
    check_count("a presented target's index", static_cast<double>(target), 0,
                static_cast<double>(targets - 1));
  }
  const Stop& stop = phase.stop;
  if (stop.trials != unlimited) {
    check_count("trials", stop.trials, 0);
  }
  check(stop.rewards > 0, "rewards to stop at", stop.rewards, "positive");
  check_nonnegative("noiseless error to stop at", stop.noiseless_error_below);
  check(stop.trials != unlimited || stop.rewards != unlimited || stop.noiseless_error_below > 0,
        "trials", stop.trials, "finite in a phase that has no other way to end");
  const std::size_t presented = phase.presented.empty() ? targets : phase.presented.size();
  check_count("the watched target's position", static_cast<double>(stop.watched), 0,
              static_cast<double>(presented - 1));
}

}  // namespace

void check_learner(const Learner& learner) {
  check_positive("noise", learner.noise);
  check_nonnegative("learning rate", learner.learning_rate);
  check_between("tuning width", learner.tuning.width, 1e-8, 1e8);
  check_count("neurons", learner.tuning.neurons, 3, 1e6);
  check_positive("activity", learner.tuning.activity);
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
  }
}

}  // namespace reachlab::sim
