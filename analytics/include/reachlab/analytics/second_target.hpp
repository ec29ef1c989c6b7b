#pragma once

#include <reachlab/analytics/stationary.hpp>
#include <reachlab/analytics/tuning.hpp>

/// @file
/// A second target, once the first is learned at a finite target size. Ours, not the paper's.
namespace reachlab::analytics {

struct Spread {
  Estimate mean;
  Estimate standard_deviation;
};

/// G.E. (Eq. 18) over learners. The initial error must be positive.
Spread generalization_spread(const StationaryLaw& first, const TargetPair& pair,
                             double initial_error);

struct Delay {
  Estimate presentations;      ///< the mean wait, with the error of the numerical solution
  double approximation_error;  ///< relative; the true wait is longer by about this share

  /// The approximation's range: a reward is rare within the first target's correlation time.
  bool holds() const { return approximation_error < 0.01; }
};

/// The wait for the second target's first binary reward, when the two alternate. An approximation:
/// it treats the first target's error as drawn afresh on each trial.
Delay second_target_delay(const StationaryLaw& first, const TargetPair& pair, double initial_error);

}  // namespace reachlab::analytics
