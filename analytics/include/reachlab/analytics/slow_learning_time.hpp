#pragma once

#include <reachlab/analytics/slow_learning.hpp>

/// @file
/// Evenly spaced targets that are shown in turn, for a small learning rate. Ours, not the paper's.
namespace reachlab::analytics {

struct EvenTargets {
  int count;
  double initial_error;  ///< E0 at each, before learning
  double target_size;    ///< ε
};

struct SlowTime {
  double trials;  ///< at all targets together; 0 if the error starts below ε
  Validity validity;
};

/// Until the mean path reaches the targets' rims. The mean time until a given target's E0 is below
/// ε differs from it by a share of order η̄, and that until the last one's by a share of order √η̄.
SlowTime slow_learning_time(const SlowLearner& learner, const EvenTargets& targets);

struct DelayOnset {
  double learning_rate;
  /// Whether the cursor starts at least 1.25σ outside the target, and the rate is at most 0.3, and
  /// at most half of that at which chance alone would part two independent targets. The estimate is
  /// then good to a factor of about 2.
  bool holds;
};

/// From which learning rate on the second of two opposite targets is delayed: the median learner
/// then takes twice as long for it as for the first. The learner's own rate is not used. None if
/// the error starts below ε, or if that rate would be 1 or more.
std::optional<DelayOnset> delay_onset(const SlowLearner& learner, double initial_error,
                                      double target_size);

}  // namespace reachlab::analytics
