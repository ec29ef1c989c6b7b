#pragma once

#include <deque>
#include <reachlab/sim/network.hpp>
#include <reachlab/sim/simulate.hpp>

namespace reachlab::sim {

/// Gives one learner's rewards. It remembers the recent reaches through all phases, if any phase
/// asks to beat them.
class Referee {
 public:
  explicit Referee(const Experiment& experiment);

  /// For a new learner.
  void forget();
  /// Call it for every trial, with or without feedback. `chance` is uniform on (0, 1].
  double judge(const Phase& phase, const Trial& trial, double chance) {
    return memory_ == 0 && phase.landscape.empty()
               ? reward_for(trial.error, trial.target_size, phase.reward, chance)
               : judge_by_angle(phase, trial, chance);
  }

 private:
  double judge_by_angle(const Phase& phase, const Trial& trial, double chance);
  bool beats_recent(const Trial& trial, std::size_t count) const;

  std::size_t memory_ = 0;
  std::vector<std::size_t> places_;         // targets in one direction share their reaches
  std::vector<std::deque<double>> recent_;  // hand angles, the latest first
};

}  // namespace reachlab::sim
