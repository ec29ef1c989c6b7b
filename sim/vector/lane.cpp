#include "vector/lane.hpp"

#include <cmath>
#include <optional>
#include <reachlab/sim/measures.hpp>

#include "agent.hpp"
#include "schedule.hpp"

namespace reachlab::sim {
namespace {

// The trials before the first, at an output that misses its goal as it does now.
Row earlier_errors(const LaneRun& at, Vector2 goal, Vector2 output, Generator& noise_source,
                   std::optional<Generator>& motor_source) {
  static_assert(filter_history <= lanes);
  Row x;
  Row y;
  draw_normals(noise_source, at.rule.learner.noise, filter_history, x, y);
  if (motor_source) {
    Row motor_x;
    Row motor_y;
    draw_normals(*motor_source, at.rule.learner.motor_noise, filter_history, motor_x, motor_y);
    for (int i = 0; i < filter_history; ++i) {
      x[i] += motor_x[i];
      y[i] += motor_y[i];
    }
  }
  if (at.rule.phase.target_shape == TargetShape::disc) {
    const Vector2 miss = goal - output;
    for (int i = 0; i < filter_history; ++i) {
      x[i] = std::norm(miss - Vector2(x[i], y[i]));
    }
    return x;
  }
  for (int i = 0; i < filter_history; ++i) {
    x[i] = squared_miss(goal, output + Vector2(x[i], y[i]), at.rule.phase.target_shape);
  }
  return x;
}

// The filter's window reaches back before the first trial. Its older half is empty at first.
void fill_history(const LaneRun& at, Batch& batch) {
  Generator noise_source(at.stream(Use::history));
  std::optional<Generator> motor_source;
  if (at.rule.learner.motor_noise > 0) {
    motor_source.emplace(at.stream(Use::motor_history));
  }
  const std::size_t lane = at.lane;
  const double threshold = at.rule.phase.stop.filtered_error_below;
  const Vector2 turn(batch.ramp.turn_x[lane], batch.ramp.turn_y[lane]);
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    TargetLanes& target = batch.targets[position];
    const Row errors =
        earlier_errors(at, at.rule.goals[position] * turn,
                       {target.start_x[lane], target.start_y[lane]}, noise_source, motor_source);
    Ring& ring = batch.rings[position];
    std::size_t row = at.rule.mixed() ? 0 : batch.oldest_row;
    int below = 0;
    for (int i = filter_history - filter_window; i < filter_history; ++i) {
      double error = unlimited;
      if (i >= 0) {
        error = errors[i];
      }
      ring[row][lane] = error;
      row = row + 1 == filter_window ? 0 : row + 1;
      below += error <= threshold ? 1 : 0;
    }
    target.below[lane] = below;
    target.presentations[lane] = 0;
    target.duration[lane] = unlimited;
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
  const auto place = [&](std::size_t index, Row& x, Row& y) {
    const Vector2 output = rule.unit_length ? at_unit_length(outputs[index]) : outputs[index];
    x[lane] = output.real();
    y[lane] = output.imag();
  };
  for (std::size_t i = 0; i < rule.followed.size(); ++i) {
    place(rule.followed[i], batch.followed[i].x, batch.followed[i].y);
  }
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    const std::size_t index = rule.phase.presented[position];
    TargetLanes& target = batch.targets[position];
    place(index, target.start_x, target.start_y);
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
  batch.previous_error[lane] = std::nan("");
  batch.shared_baseline[lane] = block.baselines(run)[0];
  batch.explores[lane] = block.explores(run);
  batch.ramp.steps[lane] = 0;
  enter_step(rule, lane, batch);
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
    if (rule.unit_length) {
      after[index] = {target.start_x[lane], target.start_y[lane]};
    }
    block.baselines(run)[index] = target.baseline[lane];
    if (!batch.rings.empty()) {
      block.durations(run)[index] = target.duration[lane];
    }
  }
  for (std::size_t i = 0; i < rule.followed.size(); ++i) {
    after[rule.followed[i]] = {batch.followed[i].x[lane], batch.followed[i].y[lane]};
  }
  if (rule.learner.explore_after_miss) {
    block.explores(run) = batch.explores[lane];
  }
  if (rule.learner.baseline == Baseline::shared) {
    block.baselines(run)[0] = batch.shared_baseline[lane];
  }
}

void LaneRun::trace(const Batch& batch, std::size_t position) const {
  std::vector<Trial>* const trials = block.trace(run);
  for (std::size_t row = 0; trials != nullptr && row < batch.taken(lane); ++row) {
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
                       .reward = batch.reward[row][lane],
                       .feedback = rule.phase.feedback});
  }
}

}  // namespace reachlab::sim
