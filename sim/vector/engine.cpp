// Hands realizations to the lanes of a batch, and collects them when they end.
#include <algorithm>
#include <memory>
#include <utility>

#include "engines.hpp"
#include "vector/batch.hpp"

namespace reachlab::sim {
namespace {

class VectorPhase {
 public:
  VectorPhase(const Job& job, std::size_t index, Block& block)
      : job_(job), index_(index), block_(block), rule_{job.experiment.phases[index], {}} {
    for (const std::size_t to : presented()) {
      goals_.push_back(job.goal(index, to));
      for (const std::size_t from : presented()) {
        rule_.transfer.push_back(job.reduction.transfer(from, to));
      }
    }
    batch_->targets.resize(presented().size());
    run_in_lane_.fill(idle);
  }

  void run() {
    refill();
    while (busy_lanes_ > 0) {
      advance();
      if (!rule_.ends_early() && batch_->trials[0] >= rule_.phase.stop.trials) {
        batch_->live.fill(0);
        position_ = 0;
        refill();
      } else if (rule_.ends_early() && position_ == 0) {
        // All lanes see the same target at once, so a run can start only when a cycle does.
        refill();
      }
    }
  }

 private:
  static constexpr std::size_t idle = -1;

  const std::vector<std::size_t>& presented() const { return rule_.phase.presented; }
  bool stochastic() const { return rule_.phase.reward.kind == RewardKind::stochastic; }

  std::size_t next_rows() const {
    const std::size_t cycle = presented().size();
    const std::size_t rows =
        cycle <= tile_rows ? tile_rows / cycle * cycle : std::min(tile_rows, cycle - position_);
    if (rule_.ends_early()) {
      return rows;
    }
    return static_cast<std::size_t>(
        std::min(static_cast<double>(rows), rule_.phase.stop.trials - batch_->trials[0]));
  }

  void advance() {
    Batch& batch = *batch_;
    const std::size_t rows = next_rows();
    draw_normals(batch.noise_source, job_.experiment.learner.noise, rows, batch.noise_x,
                 batch.noise_y);
    if (stochastic()) {
      draw_uniforms(batch.chance_source, rows, batch.chance);
    }
    learn(rule_, position_, rows, batch);
    if (block_.has_traces()) {
      record_traces();
    }
    tally(rule_.phase.target_size, rows, batch);
    position_ += rows;
    if (position_ >= presented().size()) {
      position_ = 0;
    }
    if (++tiles_ % 1024 == 0) {
      job_.check_work(rule_.ends_early() ? std::ranges::max(batch.trials) : batch.trials[0]);
    }
  }

  void record_traces() {
    const Batch& batch = *batch_;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      std::vector<Trial>* const trace = block_.trace(run_in_lane_[lane]);
      const auto taken = static_cast<std::size_t>(batch.trials[lane] - batch.sums.trials[lane]);
      for (std::size_t row = 0; trace != nullptr && row < taken; ++row) {
        trace->push_back({.phase = index_,
                          .target = presented()[(position_ + row) % presented().size()],
                          .noiseless_error = {batch.error_x[row][lane], batch.error_y[row][lane]},
                          .noise = {batch.noise_x[row][lane], batch.noise_y[row][lane]},
                          .reward = batch.reward[row][lane]});
      }
    }
  }

  void refill() {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (batch_->live[lane] != 0) {
        continue;
      }
      if (run_in_lane_[lane] != idle) {
        collect(lane);
      }
      if (next_run_ < block_.size()) {
        start(lane);
      }
    }
  }

  void start(std::size_t lane) {
    Batch& batch = *batch_;
    const std::size_t run = run_in_lane_[lane] = next_run_++;
    ++busy_lanes_;
    const std::uint64_t realization = block_.realization(run);
    batch.noise_source.seed(lane, job_.streams.state(realization, index_, Use::noise));
    if (stochastic()) {
      batch.chance_source.seed(lane, job_.streams.state(realization, index_, Use::chance));
    }
    const std::span<const Vector2> outputs = block_.outputs_before(run, index_);
    for (std::size_t position = 0; position < presented().size(); ++position) {
      const Vector2 error = goals_[position] - outputs[presented()[position]];
      TargetLanes& target = batch.targets[position];
      target.start_x[lane] = error.real();
      target.start_y[lane] = error.imag();
      target.moved_x[lane] = target.moved_y[lane] = 0;
    }
    Sums& sums = batch.sums;
    for (Row* row : {&batch.trials, &batch.watched_rewards, &batch.stopped, &sums.trials,
                     &sums.rewards, &sums.hits, &sums.noiseless_hits, &sums.error,
                     &sums.noiseless_error, &sums.max_noiseless_error}) {
      (*row)[lane] = 0;
    }
    batch.live[lane] = 1;
  }

  void collect(std::size_t lane) {
    const std::size_t run = std::exchange(run_in_lane_[lane], idle);
    --busy_lanes_;
    const Sums& sums = batch_->sums;
    block_.outcome(run, index_) = {.trials = sums.trials[lane],
                                   .wide_trials = sums.trials[lane],
                                   .stopped = batch_->stopped[lane] != 0,
                                   .rewards = sums.rewards[lane],
                                   .hits = sums.hits[lane],
                                   .noiseless_hits = sums.noiseless_hits[lane],
                                   .error_sum = sums.error[lane],
                                   .noiseless_error_sum = sums.noiseless_error[lane],
                                   .max_noiseless_error = sums.max_noiseless_error[lane],
                                   .work = sums.trials[lane]};
    const std::span<Vector2> after = block_.outputs_after(run, index_);
    std::ranges::copy(block_.outputs_before(run, index_), after.begin());
    for (std::size_t position = 0; position < presented().size(); ++position) {
      const TargetLanes& target = batch_->targets[position];
      const Vector2 moved(target.moved_x[lane], target.moved_y[lane]);
      for (std::size_t other = 0; other < after.size(); ++other) {
        after[other] += job_.reduction.transfer(presented()[position], other) * moved;
      }
    }
  }

  const Job& job_;
  std::size_t index_;
  Block& block_;
  Rule rule_;
  std::vector<Vector2> goals_;
  std::unique_ptr<Batch> batch_ = std::make_unique<Batch>();
  std::array<std::size_t, lanes> run_in_lane_{};
  std::size_t next_run_ = 0;
  std::size_t busy_lanes_ = 0;
  std::size_t position_ = 0;
  std::size_t tiles_ = 0;
};

}  // namespace

void run_vector_phase(const Job& job, std::size_t phase, Block& block) {
  VectorPhase(job, phase, block).run();
}

}  // namespace reachlab::sim
