#include "study/experiment/measures.hpp"

namespace reachlab::study {

PhaseMeasures::PhaseMeasures(const Reaching& reaching, std::size_t phase)
    : phase_(phase),
      task_(&reaching.experiment.phases[phase]),
      tolerance_(reaching.tolerance_in(phase)),
      has_goal_(reaching.has_goal(phase)),
      always_has_goal_(has_goal_ && !trains_in_part(*task_)),
      rewarded_(reaching.learns_from_reward()) {}

std::array<Metric, PhaseMeasures::count> PhaseMeasures::metrics() const {
  // A no-break space keeps a unit whole where its label wraps.
  return {
      {{.name = "success_rate",
        .label = "share of learners who succeed",
        .applies = has_goal_ && (task_->feedback || is_rotated(*task_))},
       {.name = "reward_rate",
        .label = rewarded_ ? "mean reward a trial" : "share of trials that hit",
        .applies = task_->feedback},
       {.name = "mean_noiseless_error",
        .label = "mean squared error of the aim (target\u00a0distances²)",
        .applies = always_has_goal_},
       {.name = "final_noiseless_error",
        .label = "final squared error of the aim (target\u00a0distances²)",
        .applies = has_goal_},
       {.name = "final_hand_angle", .label = "final aim (°)"},
       {.name = "share_learned", .label = "share of the rotation learned", .applies = has_goal_}}};
}

std::array<double, PhaseMeasures::count> PhaseMeasures::of(const sim::Run& run) const {
  const sim::Outcome& outcome = run.phases[phase_];
  const double reward = outcome.rewards / std::max(outcome.trials - outcome.unshown_trials, 1.0);
  const double aim = final_aim(run, phase_);
  if (!has_goal_) {
    const double none = std::nan("");
    return {none, reward, none, none, aim, none};
  }
  double error = 0;
  for (const std::size_t target : task_->presented) {
    error += final_noiseless_error(run, phase_, target);
  }
  return {succeeded(run, phase_, tolerance_) ? 1.0 : 0.0,
          reward,
          always_has_goal_ ? outcome.noiseless_error_sum / outcome.trials : std::nan(""),
          error / static_cast<double>(task_->presented.size()),
          aim,
          task_->plan.empty() ? share_learned(aim, *task_) : share_learned(run, phase_)};
}

}  // namespace reachlab::study
