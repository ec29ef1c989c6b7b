#pragma once

#include <cstddef>
#include <limits>
#include <reachlab/core/reward.hpp>
#include <vector>

// What to simulate, as a plain value. The model is that of Darshan et al. 2014.
namespace reachlab::sim {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The input layer: neuron i prefers 360° i/N and responds with C exp((cos x - 1)/ρ) (Eq. 2).
struct Tuning {
  double width = 1;        ///< ρ
  int neurons = 100;       ///< N
  double activity = 0.36;  ///< α = |F|²/N, which sets C
};

struct Learner {
  double noise = 0.1;          ///< σ
  double learning_rate = 0.3;  ///< η̄ = ηα
  Tuning tuning = {};
};

/// A phase ends at the first of these. The last two watch one of the presented targets.
struct Stop {
  double trials = unlimited;
  double rewards = unlimited;
  double noiseless_error_below = 0;  ///< tested before each trial on the watched target
  std::size_t watched = 0;           ///< a position in Phase::presented
};

struct Phase {
  double rotation = 30;       ///< γ: the cursor is the hand turned by this many degrees
  double target_size = 0.05;  ///< ε
  Reward reward = {};
  /// Indices into Experiment::targets, shown in turn. Empty means all. The others are only probed.
  std::vector<std::size_t> presented = {};
  Stop stop = {};
};

struct Experiment {
  Learner learner = {};
  std::vector<double> targets = {0};  ///< directions, in degrees
  std::vector<Phase> phases = {};
};

void check_learner(const Learner& learner);
void check_experiment(const Experiment& experiment);

}  // namespace reachlab::sim
