#pragma once

#include <algorithm>
#include <numeric>
#include <reachlab/sim/experiment.hpp>
#include <utility>
#include <vector>

#include "random.hpp"

// What a phase presents, trial by trial.
namespace reachlab::sim {

/// Positions among `count` presented targets.
class TargetOrder {
 public:
  TargetOrder(Order order, std::size_t count, const GeneratorState& state)
      : order_(order), random_(state), round_(count) {
    std::iota(round_.begin(), round_.end(), 0);
  }

  std::size_t next() {
    if (order_ == Order::random) {
      return below(round_.size());
    }
    const std::size_t place =
        std::exchange(next_place_, next_place_ + 1 == round_.size() ? 0 : next_place_ + 1);
    if (order_ == Order::shuffle) {
      std::swap(round_[place], round_[place + below(round_.size() - place)]);
    }
    return round_[place];
  }

 private:
  // std::uniform_int_distribution differs between standard libraries.
  std::size_t below(std::size_t bound) {
    return static_cast<std::size_t>((1 - random_.uniform()) * static_cast<double>(bound));
  }

  Order order_;
  Generator random_;
  std::vector<std::size_t> round_;
  std::size_t next_place_ = 0;
};

/// How far a phase's ramps have come.
class Shaper {
 public:
  explicit Shaper(const Phase& phase)
      : shaping_(phase.shaping), steps_(shaping_steps(phase)), averages_(phase.presented.size()) {}

  double steps_taken() const { return taken_; }
  bool arrived() const { return taken_ >= steps_; }

  /// A position beyond the presented targets is that of a trial whose reward does not count.
  void after_trial(std::size_t position, double reward) {
    if (arrived()) {
      return;
    }
    trials_ += 1;
    if (position < averages_.size()) {
      averages_[position] += shaping_.averaging_rate * (reward - averages_[position]);
    }
    if (shaping_.every > 0 ? trials_ >= shaping_.every
                           : std::ranges::min(averages_) >= shaping_.reward_level) {
      taken_ += 1;
      trials_ = 0;
      std::ranges::fill(averages_, 0);
    }
  }

 private:
  Shaping shaping_;
  double steps_;
  double taken_ = 0;
  double trials_ = 0;
  std::vector<double> averages_;
};

}  // namespace reachlab::sim
