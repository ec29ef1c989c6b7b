// Keeps the lanes of a batch busy with a block's realizations, tile after tile.
#include <algorithm>
#include <memory>
#include <reachlab/core/internal/stop.hpp>
#include <utility>

#include "agent.hpp"
#include "schedule.hpp"
#include "vector/lane.hpp"

namespace reachlab::sim {
namespace {

constexpr std::size_t tabled_steps = 512;

bool is_lean(const Rule& rule) {
  const Phase& phase = rule.phase;
  const bool one_wedge =
      rule.unit_length && rule.transfer.size() == 1 && phase.reward.kind == RewardKind::binary;
  return has_plain_rule(rule.learner) && phase.feedback && !rule.mixed() &&
         (phase.target_shape == TargetShape::disc || one_wedge);
}

Rule rule_for(const Job& job, std::size_t index, const Block& block) {
  const Phase& phase = job.experiment.phases[index];
  Rule rule{.learner = job.experiment.learner,
            .phase = phase,
            .norm_growth = job.reduction->norm_growth()};
  const auto add_transfers = [&](std::size_t to) {
    for (const std::size_t from : phase.presented) {
      rule.transfer.push_back(job.reduction->transfer(from, to));
    }
  };
  for (const std::size_t target : phase.presented) {
    rule.directions.push_back(direction(job.experiment.targets[target]));
    rule.goals.push_back(job.goal(index, target));
    add_transfers(target);
  }
  rule.unit_length = keeps_unit_length(rule.learner, phase);
  for (std::size_t target = 0; rule.unit_length && target < job.experiment.targets.size();
       ++target) {
    if (std::ranges::count(phase.presented, target) == 0) {
      rule.followed.push_back(target);
      add_transfers(target);
    }
  }
  rule.traced = block.has_traces();
  rule.recorded = rule.traced || job.sampling.curve || job.pools_errors(index);
  rule.lean = is_lean(rule);
  for (std::size_t steps = 0; steps < tabled_steps && (steps == 0 || !rule.first_steps.back().last);
       ++steps) {
    rule.first_steps.push_back(ramp_step(phase, static_cast<double>(steps)));
  }
  return rule;
}

class VectorPhase {
 public:
  VectorPhase(const Job& job, std::size_t index, Block& block)
      : job_(job),
        index_(index),
        block_(block),
        rule_(rule_for(job, index, block)),
        stop_(rule_.phase.stop) {
    batch_->targets.resize(rule_.goals.size());
    batch_->followed.resize(rule_.followed.size());
    batch_->rings.resize(stop_.filtered_error_below > 0 ? rule_.goals.size() : 0);
    if (!rule_.lean || rule_.traced) {
      batch_->motor_x = batch_->motor_y = Tile{};
    }
    run_in_lane_.fill(idle);
    if (rule_.mixed()) {
      orders_.assign(lanes, TargetOrder(Order::cycle, rule_.goals.size(), {}));
    }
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
        // In a cycle all lanes see the same target, so a run can start only when the cycle does.
        refill();
      }
    }
  }

 private:
  static constexpr std::size_t idle = -1;

  LaneRun in_lane(std::size_t lane) const {
    return {job_, index_, rule_, block_, run_in_lane_[lane], lane};
  }

  std::size_t next_rows() const {
    const std::size_t cycle = rule_.goals.size();
    const std::size_t rows =
        cycle <= tile_rows ? tile_rows / cycle * cycle : std::min(tile_rows, cycle - position_);
    return stop_.early() ? rows
                         : static_cast<std::size_t>(std::min(static_cast<double>(rows),
                                                             stop_.trials - batch_->trials[0]));
  }

  void draw(std::size_t rows) {
    Batch& batch = *batch_;
    draw_normals(batch.noise_source, rule_.learner.noise, rows, batch.noise_x, batch.noise_y);
    if (rule_.learner.motor_noise > 0) {
      draw_normals(batch.motor_source, rule_.learner.motor_noise, rows, batch.motor_x,
                   batch.motor_y);
    }
    if (rule_.phase.reward.kind == RewardKind::stochastic) {
      draw_uniforms(batch.chance_source, std::span(batch.chance).first(rows));
    }
    for (std::size_t lane = 0; lane < orders_.size(); ++lane) {
      for (std::size_t row = 0; row < rows; ++row) {
        batch.position[row][lane] = static_cast<double>(orders_[lane].next());
      }
    }
  }

  void advance() {
    Batch& batch = *batch_;
    const std::size_t rows = next_rows();
    const double trials_before = batch.sums.trials[0];
    draw(rows);
    (rule_.lean ? learn_lean : learn)(rule_, position_, rows, batch);
    for (std::size_t lane = 0; rule_.traced && lane < lanes; ++lane) {
      in_lane(lane).trace(batch, position_);
    }
    if (job_.pools_errors(index_)) {
      pool_errors();
    }
    if (rule_.lean) {
      batch.sums.trials = batch.trials;
    } else {
      tally(rows, batch);
    }
    if (job_.sampling.curve) {
      add_to_curve(rule_, position_, batch,
                   block_.curve(index_).subspan(static_cast<std::size_t>(trials_before), rows));
    }
    position_ = position_ + rows < rule_.goals.size() ? position_ + rows : 0;
    if (++tiles_ % 1024 == 0) {
      stop_if_asked();
      job_.check_work(stop_.early() ? std::ranges::max(batch.trials) : batch.trials[0]);
    }
  }

  void pool_errors() {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      for (std::size_t row = 0; row < batch_->taken(lane); ++row) {
        block_.pooled_errors().push_back(batch_->error[row][lane]);
      }
    }
  }

  void refill() {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (batch_->live[lane] != 0) {
        continue;
      }
      if (run_in_lane_[lane] != idle) {
        in_lane(lane).collect(*batch_);
        run_in_lane_[lane] = idle;
        --busy_lanes_;
      }
      if (next_run_ < block_.size()) {
        run_in_lane_[lane] = next_run_++;
        ++busy_lanes_;
        in_lane(lane).start(*batch_);
        if (rule_.mixed()) {
          orders_[lane] =
              TargetOrder(rule_.phase.order, rule_.goals.size(), in_lane(lane).stream(Use::order));
        }
      }
    }
  }

  const Job& job_;
  std::size_t index_;
  Block& block_;
  Rule rule_;
  const Stop& stop_;
  std::unique_ptr<Batch> batch_ =
      std::make_unique_for_overwrite<Batch>();  // clearing its tiles would cost a short phase dear
  std::vector<TargetOrder> orders_;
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
