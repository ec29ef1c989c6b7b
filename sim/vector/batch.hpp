#pragma once

#include <array>
#include <cstdint>
#include <reachlab/sim/measures.hpp>
#include <vector>

#include "curve.hpp"
#include "vector/noise.hpp"

// The vector engine steps a batch of realizations, one a lane, through a tile of trials at a time.
// Each pass over the tile is a short loop of its own: noise, then learning, then measures.
namespace reachlab::sim {

/// The last errors of one target: the window of its median filter, in any order.
using Ring = std::array<Row, filter_window>;

/// One presented target. Its output is start·shrink + Σ transfer·moved, over the presented targets.
/// At unit length it is not such a sum: then `start` is the output, and `moved` stays 0.
struct TargetLanes {
  Row start_x, start_y;
  Row moved_x, moved_y;  // Σ R ξ over its trials in this phase
  Row gap_x, gap_y;      // the present goal, less `start` unless at unit length
  Row baseline;
  Row mean_reward;    // for shaping on reward
  Row presentations;  // counted only where lanes show different targets
  Row below;  // errors in the window that are at most the threshold; -∞ once it is learned
  Row duration;
};

struct OutputLanes {
  Row x, y;
};

struct Sums {
  Row trials, rewards, hits, noiseless_hits, error, noiseless_error, max_noiseless_error;
};

/// Where each lane is on the ramps.
struct RampLanes {
  Row steps, trials, shaped_after;
  Row rotation, target_size;
  Row turn_x, turn_y;  // from the last rotation's goal to this one's
};

struct Batch {
  LaneGenerators noise_source, chance_source, motor_source;
  std::vector<TargetLanes> targets;
  std::vector<OutputLanes> followed;  // as in Rule
  std::vector<Ring> rings;
  std::size_t oldest_row = 0;  // of every ring, where targets come in a cycle

  Row trials{};  // taken so far; it stands still once the lane has ended
  Row watched_rewards{};
  Row unlearned{};  // targets without a duration
  Row live{};       // 1 or 0
  Row stopped{};    // 1 or 0
  Row shrink{};     // the product of all normalizations
  Row shared_baseline{};
  Row explores{};  // 1 or 0
  Row previous_error{};
  RampLanes ramp{};
  Sums sums{};

  // What a tile's trials are given,
  Tile noise_x, noise_y, chance, motor_x, motor_y, position;
  // and what they leave. A lean rule fills them only if it is recorded.
  Tile error, noiseless_error, reward;
  Tile output_x, output_y, rotation, target_size;

  /// The rows of this tile that the lane took, until they are tallied.
  std::size_t taken(std::size_t lane) const {
    return static_cast<std::size_t>(trials[lane] - sums.trials[lane]);
  }
};

struct RampStep {
  double rotation;
  double target_size;
  Vector2 turn;
  bool last;
};

RampStep ramp_step(const Phase& phase, double steps);

struct Rule {
  const Learner& learner;
  const Phase& phase;
  std::vector<Vector2> directions = {};  // of the presented targets
  std::vector<Vector2> goals = {};       // the same, turned back by the last rotation
  // At unit length the targets that are not presented must be followed trial by trial.
  std::vector<std::size_t> followed = {};
  // A row for each presented target and then each followed one, from each presented target.
  std::vector<double> transfer = {};
  double norm_growth;
  bool unit_length = false;
  bool traced = false;
  bool recorded = false;                   // a trace or a curve needs each trial
  bool lean = false;                       // lean_kernel.cpp can take it
  std::vector<RampStep> first_steps = {};  // worked out once for all lanes

  /// Whether lanes show different targets on one trial.
  bool mixed() const { return phase.order != Order::cycle && goals.size() > 1; }
};

/// Takes `rows` trials, the first of them on the presented target at `position`.
void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch);

/// Adds to the sums those rows that each lane took.
void tally(std::size_t rows, Batch& batch);

/// Both of those, faster, for a lean rule. It leaves out only `sums.trials`.
void learn_lean(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch);

/// Adds the live lanes to the curve, one row to each of its points.
void add_to_curve(const Rule& rule, std::size_t position, Batch& batch, std::span<CurveSums> curve);

// This happens too seldom to be worth SIMD.

/// Sets the rotation and the target size from the steps taken, and restarts the step's counts.
void enter_step(const Rule& rule, std::size_t lane, Batch& batch);

}  // namespace reachlab::sim
