#include "vector/lane.hpp"

#include <cmath>
#include <optional>
#include <reachlab/sim/measures.hpp>

#include "agent.hpp"
#include "vector/events.hpp"

namespace reachlab::sim {
namespace {

// The trials before the first, at an output that misses its goal as it does now.
Row earlier_errors(const Rule& rule, Vector2 goal, Vector2 output, Generator& noise_source,
                   std::optional<Generator>& motor_source) {
  static_assert(filter_history <= lanes);
  PointLanes<double> noise;
  draw_normals(noise_source, rule.learner.noise, filter_history, noise);
  if (motor_source) {
    PointLanes<double> motor;
    draw_normals(*motor_source, rule.learner.motor_noise, filter_history, motor);
    for (int i = 0; i < filter_history; ++i) {
      noise.set(i, noise.get(i) + motor.get(i));
    }
  }
  Row errors;
  for (int i = 0; i < filter_history; ++i) {
    errors[i] = rule.phase.target_shape == TargetShape::disc
                    ? std::norm(goal - output - noise.get(i))
                    : squared_miss(goal, output + noise.get(i), TargetShape::wedge);
  }
  return errors;
}

}  // namespace

// The filter's window reaches back before the first trial. Its older half is empty at first.
template <class Real>
void LaneRuns<Real>::fill_history(std::size_t run, std::size_t lane) const {
  Generator noise_source(stream(run, Use::history));
  std::optional<Generator> motor_source;
  if (has(part::motor)) {
    motor_source.emplace(stream(run, Use::motor_history));
  }
  const auto threshold = static_cast<Real>(rule.phase.stop.filtered_error_below);
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    TargetLanes<Real>& target = batch.targets[position];
    const Row errors = earlier_errors(rule, rule.goals[position] * rule.step(0).turn,
                                      target.first_output.get(lane), noise_source, motor_source);
    Ring<Real>& ring = batch.rings[position];
    std::size_t row = rule.mixed() ? 0 : batch.oldest_row;
    int below = 0;
    for (int i = filter_history - filter_window; i < filter_history; ++i) {
      const Real error =
          i >= 0 ? static_cast<Real>(errors[i]) : std::numeric_limits<Real>::infinity();
      ring[row][lane] = error;
      row = row + 1 == filter_window ? 0 : row + 1;
      below += error <= threshold ? 1 : 0;
    }
    target.below[lane] = static_cast<Real>(below);
    target.presentations[lane] = 0;
    target.duration[lane] = unlimited;
  }
  batch.unlearned[lane] = batch.targets.size();
}

template <class Real>
void LaneRuns<Real>::seed(std::size_t run, std::size_t lane) const {
  batch.noise_source.seed(lane, stream(run, Use::noise));
  if (rule.phase.reward.kind == RewardKind::stochastic) {
    batch.chance_source.seed(lane, stream(run, Use::chance));
  }
  if (has(part::motor)) {
    batch.motor_source.seed(lane, stream(run, Use::motor_noise));
  }
  if (rule.mixed()) {
    batch.order_source.seed(lane, stream(run, Use::order));
    for (std::size_t position = 0; position < batch.round.size(); ++position) {
      batch.round[position][lane] = static_cast<Index<Real>>(position);
    }
  }
}

template <class Real>
void LaneRuns<Real>::start_variant(std::size_t run, std::size_t lane) const {
  const std::span<const Vector2> outputs = block.outputs_before(run, phase);
  for (std::size_t i = 0; i < rule.followed.size(); ++i) {
    batch.followed[i].set(lane, at_unit_length(outputs[rule.followed[i]]));
  }
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    const std::size_t index = rule.phase.presented[position];
    TargetLanes<Real>& target = batch.targets[position];
    if (rule.unit_length) {
      target.first_output.set(lane, at_unit_length(outputs[index]));
    }
    target.start.set(lane, target.first_output.get(lane));
    target.baseline[lane] = static_cast<Real>(block.baselines(run)[index]);
  }
  batch.shrink[lane] = 1;
  batch.shared_baseline[lane] = static_cast<Real>(block.baselines(run)[0]);
  batch.explores[lane] = static_cast<Real>(block.explores(run));
}

template <class Real>
void LaneRuns<Real>::start(std::size_t run, std::size_t lane) const {
  seed(run, lane);
  const std::span<const Vector2> outputs = block.outputs_before(run, phase);
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    batch.targets[position].first_output.set(lane, outputs[rule.phase.presented[position]]);
    batch.targets[position].moved.set(lane, 0);
  }
  if (has(part::variant)) {
    start_variant(run, lane);
  }
  Sums<double>& sums = batch.sums;
  batch.trials[lane] = sums.rewards[lane] = sums.hits[lane] = sums.noiseless_hits[lane] = 0;
  sums.error[lane] = sums.noiseless_error[lane] = 0;
  batch.max_noiseless_error[lane] = batch.watched_rewards[lane] = batch.stopped[lane] = 0;
  batch.live[lane] = 1;
  batch.previous_error[lane] = std::numeric_limits<Real>::quiet_NaN();
  batch.ramp.steps[lane] = 0;
  enter_step(rule, lane, 0, batch);
  if (has(part::filter)) {
    fill_history(run, lane);
  }
}

template <class Real>
void LaneRuns<Real>::collect_variant(std::size_t run, std::size_t lane) const {
  const std::span<Vector2> after = block.outputs_after(run, phase);
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    const std::size_t index = rule.phase.presented[position];
    if (rule.unit_length) {
      after[index] = batch.targets[position].start.get(lane);
    }
    block.baselines(run)[index] = batch.targets[position].baseline[lane];
  }
  for (std::size_t i = 0; i < rule.followed.size(); ++i) {
    after[rule.followed[i]] = batch.followed[i].get(lane);
  }
  block.explores(run) = batch.explores[lane];
  if (rule.learner.baseline == Baseline::shared) {
    block.baselines(run)[0] = batch.shared_baseline[lane];
  }
}

template <class Real>
void LaneRuns<Real>::collect(std::size_t run, std::size_t lane) const {
  const Sums<double>& sums = batch.sums;
  Outcome& outcome = block.outcome(run, phase);
  outcome.wide_trials = outcome.work = outcome.trials = batch.trials[lane];
  outcome.stopped = batch.stopped[lane] != 0;
  outcome.rewards = has(part::soft) || !rule.phase.feedback ? sums.rewards[lane] : sums.hits[lane];
  outcome.hits = sums.hits[lane];
  outcome.noiseless_hits = sums.noiseless_hits[lane];
  outcome.error_sum = sums.error[lane];
  outcome.noiseless_error_sum = sums.noiseless_error[lane];
  outcome.max_noiseless_error = batch.max_noiseless_error[lane];
  outcome.shaped_after = batch.ramp.shaped_after[lane];

  const std::span<const Vector2> before = block.outputs_before(run, phase);
  const std::span<Vector2> after = block.outputs_after(run, phase);
  const double shrink = rule.rescales ? batch.shrink[lane] : 1;
  for (std::size_t other = 0; other < after.size(); ++other) {
    Vector2 output = shrink * before[other];
    for (std::size_t position = 0; position < batch.targets.size(); ++position) {
      output += job.reduction->transfer(other, rule.phase.presented[position]) *
                batch.targets[position].moved.get(lane);
    }
    after[other] = output;
  }
  for (std::size_t position = 0; position < batch.rings.size(); ++position) {
    block.durations(run)[rule.phase.presented[position]] = batch.targets[position].duration[lane];
  }
  if (has(part::variant)) {
    collect_variant(run, lane);
  }
}

template <class Real>
void LaneRuns<Real>::trace(std::size_t run, std::size_t lane, std::size_t position) const {
  std::vector<Trial>* const trials = block.trace(run);
  const auto rows = static_cast<std::size_t>(batch.taken[lane]);
  for (std::size_t row = 0; trials != nullptr && row < rows; ++row) {
    const std::size_t shown = rule.mixed() ? static_cast<std::size_t>(batch.position[row][lane])
                                           : (position + row) % batch.targets.size();
    const RampStep step = rule.step(has(part::ramp) ? batch.steps[row][lane] : 0);
    const Vector2 motor_noise = has(part::motor) ? batch.motor_noise[row].get(lane) : 0;
    trials->push_back({.phase = phase,
                       .target = rule.phase.presented[shown],
                       .rotation = step.rotation,
                       .target_size = step.target_size,
                       .goal = rule.goals[shown] * step.turn,
                       .output = batch.output[row].get(lane),
                       .noise = batch.noise[row].get(lane) + motor_noise,
                       .noiseless_error = batch.noiseless_error[row][lane],
                       .error = batch.error[row][lane],
                       .reward = batch.reward[row][lane],
                       .feedback = rule.phase.feedback});
  }
}

template struct LaneRuns<float>;
template struct LaneRuns<double>;

}  // namespace reachlab::sim
