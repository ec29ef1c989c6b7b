#pragma once

#include <reachlab/core/reward.hpp>

/// @file
/// What the exact solutions at a finite target size share. They are ours, not the paper's: the
/// length of the noiseless error is a Markov chain, which is solved on ever finer meshes.
namespace reachlab::analytics {

/// One target being learned. A learning rate of 2 or more throws InvalidArgument, and a solution
/// that does not reach the tolerance throws OutOfReach.
struct Learning {
  double target_size;    ///< ε
  double noise;          ///< σ
  double learning_rate;  ///< η̄
  Reward reward = {};
  double tolerance = 1e-4;  ///< relative
};

struct Estimate {
  double value;
  double error;  ///< absolute: what the last refinements of the mesh still changed
};

}  // namespace reachlab::analytics
