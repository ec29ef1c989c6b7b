#pragma once

#include <deque>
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
  double judge(const Phase& phase, const Trial& trial, double chance);

 private:
  bool beats_recent(const Trial& trial, std::size_t count) const;

  std::size_t memory_ = 0;
  std::vector<std::size_t> places_;         // targets in one direction share their reaches
  std::vector<std::deque<double>> recent_;  // hand angles, the latest first
};

}  // namespace reachlab::sim
