#include "vector/batch.hpp"

namespace reachlab::sim {

RampStep ramp_step(const Phase& phase, double steps) {
  const double rotation = rotation_after(phase, steps);
  return {.rotation = rotation,
          .target_size = target_size_after(phase, steps),
          .turn = rotation == phase.rotation ? 1 : direction(phase.rotation - rotation),
          .last = steps >= shaping_steps(phase)};
}

void enter_step(const Rule& rule, std::size_t lane, Batch& batch) {
  RampLanes& ramp = batch.ramp;
  const auto steps = static_cast<std::size_t>(ramp.steps[lane]);
  const RampStep step = steps < rule.first_steps.size() ? rule.first_steps[steps]
                                                        : ramp_step(rule.phase, ramp.steps[lane]);
  ramp.rotation[lane] = step.rotation;
  ramp.target_size[lane] = step.target_size;
  ramp.turn_x[lane] = step.turn.real();
  ramp.turn_y[lane] = step.turn.imag();
  ramp.trials[lane] = 0;
  ramp.shaped_after[lane] = unlimited;
  if (step.last) {
    ramp.shaped_after[lane] = batch.trials[lane];
  }
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    TargetLanes& target = batch.targets[position];
    const Vector2 goal = rule.goals[position] * step.turn;
    target.gap_x[lane] = goal.real() - (rule.unit_length ? 0 : target.start_x[lane]);
    target.gap_y[lane] = goal.imag() - (rule.unit_length ? 0 : target.start_y[lane]);
    target.mean_reward[lane] = 0;
  }
}

}  // namespace reachlab::sim
