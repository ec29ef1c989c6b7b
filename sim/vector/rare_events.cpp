#include <algorithm>
#include <reachlab/sim/measures.hpp>

#include "vector/batch.hpp"

namespace reachlab::sim {

void enter_step(const Rule& rule, std::size_t lane, Batch& batch) {
  RampLanes& ramp = batch.ramp;
  const double steps = ramp.steps[lane];
  ramp.rotation[lane] = rotation_after(rule.phase, steps);
  ramp.target_size[lane] = target_size_after(rule.phase, steps);
  const double left = rule.phase.rotation - ramp.rotation[lane];
  const Vector2 turn = left == 0 ? 1 : direction(left);
  ramp.turn_x[lane] = turn.real();
  ramp.turn_y[lane] = turn.imag();
  ramp.trials[lane] = 0;
  ramp.shaped_after[lane] = steps >= shaping_steps(rule.phase) ? batch.trials[lane] : unlimited;
  for (TargetLanes& target : batch.targets) {
    target.mean_reward[lane] = 0;
  }
}

void confirm_learned(const Rule& rule, std::size_t position, std::size_t newest, std::size_t lane,
                     Batch& batch) {
  TargetLanes& target = batch.targets[position];
  const double threshold = rule.phase.stop.filtered_error_below;
  // With exactly half below, the median is the mean of the nearest error on each side.
  if (2 * target.below[lane] == filter_window) {
    double under = 0;
    double over = unlimited;
    for (std::size_t age = 0; age < filter_window; ++age) {
      const double error = batch.rings[position][(newest - age) % ring_rows][lane];
      under = std::max(under, error <= threshold ? error : 0);
      over = std::min(over, error <= threshold ? unlimited : error);
    }
    if ((under + over) / 2 > threshold) {
      return;
    }
  }
  target.duration[lane] = target.presentations[lane] - (filter_window - filter_history - 1);
  batch.unlearned[lane] -= 1;
}

}  // namespace reachlab::sim
