#pragma once

#include <array>
#include <reachlab/sim/measures.hpp>
#include <vector>

#include "curve.hpp"
#include "vector/noise.hpp"
#include "vector/rule.hpp"

// The vector engine steps a batch of realizations, one a lane, through a tile of trials at a time.
// Each pass over the tile is a short loop of its own: noise, then learning, then the curve.
namespace reachlab::sim {

/// One presented target. Its output is start·shrink + Σ transfer·moved, over the presented targets.
/// At unit length it is not such a sum: then `start` is the output, and `moved` stays 0.
template <class Real>
struct TargetLanes {
  PointLanes<Real> moved;  // Σ R ξ over its trials in this phase
  PointLanes<Real> gap;    // the present goal, less the first output unless the rule rescales
  Lanes<Real> below;  // errors in the window that are at most the threshold; -∞ once it is learned
  Lanes<Index<Real>> position;  // its own among the presented targets, in every lane
  PointLanes<Real> start;
  Lanes<Real> baseline;
  Lanes<Real> mean_reward;  // for shaping on reward
  PointLanes<double> first_output;
  Lanes<std::size_t> presentations;  // counted only where lanes show different targets
  Row duration;
};

/// The last errors of one target: the window of its median filter, in any order.
template <class Real>
using Ring = std::array<Lanes<Real>, filter_window>;

template <class Real>
struct Sums {
  Lanes<Real> rewards, hits, noiseless_hits, error, noiseless_error;
};

/// Where each lane is on the ramps.
template <class Real>
struct RampLanes {
  Lanes<Real> target_size;
  Lanes<Real> steps;
  Lanes<Real> trials;    // on this step
  Lanes<Real> climbing;  // 1 or 0
  PointLanes<Real> turn;
  Row shaped_after;
};

/// What a batch keeps from one tile to the next.
template <class Real>
struct BatchState {
  Row trials;         // in whole tiles so far
  Lanes<Real> taken;  // in the last of them
  Lanes<Real> live;   // 1 or 0, between tiles
  // The rows of this tile that the lane may take. A stop lowers it; -1 if the lane had ended.
  Lanes<Real> allowed;
  Lanes<Real> stopped;  // 1 or 0
  Lanes<Real> watched_rewards;
  Lanes<std::size_t> unlearned;  // targets without a duration
  Lanes<Real> shrink;            // the product of all normalizations
  Lanes<Real> shared_baseline;
  Lanes<Real> explores;  // 1 or 0
  Lanes<Real> previous_error;
  Lanes<Real> max_noiseless_error;
  RampLanes<Real> ramp;
  // Only a tile's few terms are added in Real, so a long run's sums keep their digits.
  Sums<Real> tile_sums;
  Sums<double> sums;
};

template <class Real>
struct Batch : BatchState<Real> {
  // The tiles are left as they come: clearing them would cost a short phase dear.
  Batch(const Rule& rule, const Job& job)
      : BatchState<Real>{},
        tables(rule.tables<Real>(job)),
        targets(rule.goals.size()),
        followed(rule.followed.size()),
        rings((rule.parts & part::filter) != 0 ? targets.size() : 0),
        round(rule.mixed() ? targets.size() : 0) {
    for (std::size_t i = 0; i < targets.size(); ++i) {
      targets[i].position.fill(static_cast<Index<Real>>(i));
    }
  }

  Tables<Real> tables;
  std::vector<TargetLanes<Real>> targets;
  std::vector<PointLanes<Real>> followed;  // as in Rule
  std::vector<Ring<Real>> rings;
  std::size_t oldest_row = 0;             // of every ring, where targets come in a cycle
  std::vector<Lanes<Index<Real>>> round;  // as in TargetOrder
  LaneGenerators noise_source, chance_source, motor_source, order_source;

  // What a tile's trials are given,
  PointTile<Real> noise, motor_noise;
  Tile<double> chance;
  Tile<Index<Real>> position;
  // and what they leave, if they are recorded.
  Tile<Real> error, noiseless_error, reward, steps;
  PointTile<Real> output;
};

/// Takes `rows` trials, the first of them at `position` in its round.
void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch<float>& batch);
void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch<double>& batch);

/// Adds the lanes that took those trials to the curve, one row to each of its points.
void add_to_curve(const Rule& rule, std::size_t position, Batch<float>& batch,
                  std::span<CurveSums> curve);
void add_to_curve(const Rule& rule, std::size_t position, Batch<double>& batch,
                  std::span<CurveSums> curve);

}  // namespace reachlab::sim
