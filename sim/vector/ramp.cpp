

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
  ramp.shaped_after[lane] = unlimited;
  if (steps >= shaping_steps(rule.phase)) {
    ramp.shaped_after[lane] = batch.trials[lane];
  }
  for (TargetLanes& target : batch.targets) {
    target.mean_reward[lane] = 0;
  }
}

}  // namespace reachlab::sim
