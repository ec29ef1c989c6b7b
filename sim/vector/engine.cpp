// Keeps the lanes of a batch busy with a block's realizations, tile after tile.
#include <algorithm>
#include <memory>
#include <reachlab/core/internal/stop.hpp>

#include "vector/lane.hpp"

namespace reachlab::sim {
namespace {

template <class Real>
class VectorPhase {
 public:
  VectorPhase(const Job& job, std::size_t index, Block& block)
      : job_(job),
        index_(index),
        block_(block),
        rule_(job, index, block.has_traces()),
        stop_(rule_.phase.stop),
        batch_(std::make_unique<Batch<Real>>(rule_, job)),
        runs_{job, index, rule_, block, *batch_} {
    run_in_lane_.fill(idle);
  }

  void run() {
    refill();
    while (busy_lanes_ > 0) {
      advance();
      if (!stop_.early() && batch_->trials[0] >= stop_.trials) {
        batch_->live.fill(0);
        position_ = 0;
        refill();
      } else if (stop_.early() && position_ == 0) {
        // All lanes are at the same place in a round, so a run can start only when a round does.
        refill();
      }
    }
  }

 private:
  static constexpr std::size_t idle = -1;

  std::size_t next_rows() const {
    const std::size_t cycle = rule_.goals.size();
    const std::size_t rows =
        cycle <= tile_rows ? whole_rounds_ : std::min(tile_rows, cycle - position_);
    return stop_.early() ? rows
                         : static_cast<std::size_t>(std::min(static_cast<double>(rows),
                                                             stop_.trials - batch_->trials[0]));
  }

  void draw(std::size_t rows) {
    Batch<Real>& batch = *batch_;
    draw_normals(batch.noise_source, rule_.learner.noise, std::span(batch.noise).first(rows));
    if (rule_.learner.motor_noise > 0) {
      draw_normals(batch.motor_source, rule_.learner.motor_noise,
                   std::span(batch.motor_noise).first(rows));
    }
    if (rule_.phase.reward.kind == RewardKind::stochastic) {
      draw_uniforms(batch.chance_source, std::span(batch.chance).first(rows));
    }
  }

  void advance() {
    Batch<Real>& batch = *batch_;
    const std::size_t rows = next_rows();
    const double trials_before = batch.trials[0];
    draw(rows);
    learn(rule_, position_, rows, batch);
    for (std::size_t lane = 0; rule_.traced && lane < lanes; ++lane) {
      runs_.trace(run_in_lane_[lane], lane, position_);
    }
    if (job_.pools_errors(index_)) {
      pool_errors();
    }
    if (job_.sampling.curve) {
      add_to_curve(rule_, position_, batch,
                   block_.curve(index_).subspan(static_cast<std::size_t>(trials_before), rows));
    }
    position_ = position_ + rows < rule_.goals.size() ? position_ + rows : 0;
    if (++tiles_ % 1024 == 0) {
      stop_if_asked();
      job_.check_work(std::ranges::max(batch.trials));
    }
  }

  void pool_errors() {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      for (std::size_t row = 0; row < static_cast<std::size_t>(batch_->taken[lane]); ++row) {
        block_.pooled_errors().push_back(batch_->error[row][lane]);
      }
    }
  }

  void refill() {
    std::uint32_t ended = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      ended |= static_cast<std::uint32_t>(batch_->live[lane] == 0) << lane;
    }
    for (; ended != 0; ended &= ended - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(ended));
      if (run_in_lane_[lane] != idle) {
        runs_.collect(std::exchange(run_in_lane_[lane], idle), lane);
        --busy_lanes_;
      }
      if (next_run_ < block_.size()) {
        run_in_lane_[lane] = next_run_;
        runs_.start(next_run_++, lane);
        ++busy_lanes_;
      }
    }
  }

  const Job& job_;
  std::size_t index_;
  Block& block_;
  Rule rule_;
  const Stop& stop_;
  std::unique_ptr<Batch<Real>> batch_;
  LaneRuns<Real> runs_;
  std::size_t whole_rounds_ = tile_rows / rule_.goals.size() * rule_.goals.size();
  std::array<std::size_t, lanes> run_in_lane_{};
  std::size_t next_run_ = 0;
  std::size_t busy_lanes_ = 0;
  std::size_t position_ = 0;
  std::size_t tiles_ = 0;
};

}  // namespace

void run_vector_phase(const Job& job, std::size_t phase, Block& block) {
  if (!job.sampling.double_precision &&
      fits_single_precision(job.experiment.learner, job.experiment.phases[phase])) {
    VectorPhase<float>(job, phase, block).run();
  } else {
    VectorPhase<double>(job, phase, block).run();
  }
}

}  // namespace reachlab::sim
