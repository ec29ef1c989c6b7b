#include "vector/lane.hpp"

#include <cmath>
#include <reachlab/sim/measures.hpp>

#include "schedule.hpp"

namespace reachlab::sim {
namespace {

// The filter's window reaches back before the first trial.
void fill_history(const LaneRun& at, Batch& batch) {
  const Learner& learner = at.rule.learner;
  Generator noise(at.stream(Use::history));
  Generator motor_noise(at.stream(Use::motor_history));
  const Vector2 turn =
      at.rule.plain ? 1 : Vector2(batch.ramp.turn_x[at.lane], batch.ramp.turn_y[at.lane]);
  const std::size_t first_row = at.rule.mixed() ? 0 : batch.cycles;
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    TargetLanes& target = batch.targets[position];
    const Vector2 output(target.start_x[at.lane], target.start_y[at.lane]);
    target.presentations[at.lane] = target.below[at.lane] = 0;
    target.duration[at.lane] = unlimited;
    for (std::size_t age = filter_window; age > 0; --age) {
      double error = unlimited;
      if (age <= filter_history) {
        Vector2 hand = output + learner.noise * noise.normal_pair();
        hand += learner.motor_noise > 0 ? learner.motor_noise * motor_noise.normal_pair() : 0;
        error = squared_miss(at.rule.goals[position] * turn, hand, at.rule.phase.target_shape);
      }
      batch.rings[position][(first_row - age) % ring_rows][at.lane] = error;
      target.below[at.lane] += error <= at.rule.phase.stop.filtered_error_below ? 1 : 0;
    }
  }
}

}  // namespace

void LaneRun::start(Batch& batch) const {
  batch.noise_source.seed(lane, stream(Use::noise));
  if (rule.phase.reward.kind == RewardKind::stochastic) {
    batch.chance_source.seed(lane, stream(Use::chance));
  }
  if (rule.learner.motor_noise > 0) {
    batch.motor_source.seed(lane, stream(Use::motor_noise));
  }
  const std::span<const Vector2> outputs = block.outputs_before(run, phase);
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    const std::size_t index = rule.phase.presented[position];
    TargetLanes& target = batch.targets[position];
    target.start_x[lane] = outputs[index].real();
    target.start_y[lane] = outputs[index].imag();
    target.moved_x[lane] = target.moved_y[lane] = 0;
    target.baseline[lane] = block.baselines(run)[index];
  }
  Sums& sums = batch.sums;
  for (Row* row : {&batch.trials, &batch.watched_rewards, &batch.stopped, &sums.trials,
                   &sums.rewards, &sums.hits, &sums.noiseless_hits, &sums.error,
                   &sums.noiseless_error, &sums.max_noiseless_error}) {
    (*row)[lane] = 0;
  }
  batch.live[lane] = batch.shrink[lane] = 1;
  batch.unlearned[lane] = static_cast<double>(batch.targets.size());
  if (!rule.plain) {
    batch.shared_baseline[lane] = block.baselines(run)[0];
    batch.previous_error[lane] = std::nan("");
    batch.ramp.steps[lane] = 0;
    enter_step(rule, lane, batch);
  }
  if (!batch.rings.empty()) {
    fill_history(*this, batch);
  }
}

void LaneRun::collect(const Batch& batch) const {
  const Sums& sums = batch.sums;
  block.outcome(run, phase) = {.trials = sums.trials[lane],
                               .wide_trials = sums.trials[lane],
                               .stopped = batch.stopped[lane] != 0,
                               .rewards = sums.rewards[lane],
                               .hits = sums.hits[lane],
                               .noiseless_hits = sums.noiseless_hits[lane],
                               .error_sum = sums.error[lane],
                               .noiseless_error_sum = sums.noiseless_error[lane],
                               .max_noiseless_error = sums.max_noiseless_error[lane],
                               .shaped_after = batch.ramp.shaped_after[lane],
                               .work = sums.trials[lane]};
  const std::span<const Vector2> before = block.outputs_before(run, phase);
  const std::span<Vector2> after = block.outputs_after(run, phase);
  for (std::size_t other = 0; other < after.size(); ++other) {
    after[other] = batch.shrink[lane] * before[other];
  }
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    const std::size_t index = rule.phase.presented[position];
    const TargetLanes& target = batch.targets[position];
    const Vector2 moved(target.moved_x[lane], target.moved_y[lane]);
    for (std::size_t other = 0; other < after.size(); ++other) {
      after[other] += job.reduction->transfer(index, other) * moved;
    }
    block.baselines(run)[index] = target.baseline[lane];
    if (!batch.rings.empty()) {
      block.durations(run)[index] = target.duration[lane];
    }
  }
  if (rule.learner.baseline == Baseline::shared) {
    block.baselines(run)[0] = batch.shared_baseline[lane];
  }
}

void LaneRun::trace(const Batch& batch, std::size_t position) const {
  std::vector<Trial>* const trials = block.trace(run);
  const auto taken = static_cast<std::size_t>(batch.trials[lane] - batch.sums.trials[lane]);
  for (std::size_t row = 0; trials != nullptr && row < taken; ++row) {
    const std::size_t shown = rule.mixed() ? static_cast<std::size_t>(batch.position[row][lane])
                                           : (position + row) % batch.targets.size();
    const double rotation = batch.rotation[row][lane];
    trials->push_back({.phase = phase,
                       .target = rule.phase.presented[shown],
                       .rotation = rotation,
                       .target_size = batch.target_size[row][lane],
                       .goal = rotation == rule.phase.rotation
                                   ? rule.goals[shown]
                                   : rule.goals[shown] * direction(rule.phase.rotation - rotation),
                       .output = {batch.output_x[row][lane], batch.output_y[row][lane]},
                       .noise = {batch.noise_x[row][lane] + batch.motor_x[row][lane],
                                 batch.noise_y[row][lane] + batch.motor_y[row][lane]},
                       .noiseless_error = batch.noiseless_error[row][lane],
                       .error = batch.error[row][lane],
                       .reward = batch.reward[row][lane]});
  }
}

}  // namespace reachlab::sim
