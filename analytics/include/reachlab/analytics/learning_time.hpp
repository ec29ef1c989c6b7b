#pragma once

#include <reachlab/analytics/learning.hpp>
#include <vector>

/// @file
/// How one target is learned from an initial noiseless error E0(0), at a finite target size.
namespace reachlab::analytics {

/// The mean number of trials until E0 < ε; 0 if it starts there, and infinite beyond 1.8e308.
Estimate trials_to_target(const Learning& learning, double initial_error);

/// Means over learners on one trial, before its update. The mean error is 2σ² more than the
/// noiseless one.
struct CurvePoint {
  Estimate noiseless_error;
  Estimate performance;  ///< Pr(E < ε)
  Estimate reward;
};

/// Trials 1 to `trials`, which may be up to 1e6. Values below 0.01 have the absolute accuracy
/// of that value.
std::vector<CurvePoint> mean_learning_curve(const Learning& learning, double initial_error,
                                            int trials);

/// The mean of E0 after 0, 1, … `rewards` rewards. The reward must not be the smooth one.
std::vector<Estimate> mean_error_by_reward(const Learning& learning, double initial_error,
                                           int rewards);

}  // namespace reachlab::analytics
