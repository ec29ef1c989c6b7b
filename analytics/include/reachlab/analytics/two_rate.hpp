#pragma once

#include <optional>

/// @file
/// The mean course of the two-rate model of Smith, Ghazizadeh & Shadmehr 2006, at one target.
/// docs/theory.md derives it. Angles are in degrees. The model is linear, so no noise changes it.
namespace reachlab::analytics {

/// Each from 0 to 1. A process with a rate of 0 stays at 0, which leaves the one-rate model.
struct TwoRates {
  double slow_rate;
  double fast_rate;
  double slow_retention;
  double fast_retention;
  double initial_aim = 0;  ///< added to the two processes, and never forgotten
};

/// Trials that are all alike. A break is a stretch without feedback.
struct Stretch {
  double trials;
  double rotation = 0;
  std::optional<double> clamp = {};  ///< the cursor's error, whatever the hand does
  bool feedback = true;
};

struct SlowAndFast {
  double slow = 0;
  double fast = 0;
};

/// The mean processes after a stretch, in a time that does not depend on its length. The mean hand
/// angle of the next trial is their sum, plus the initial aim.
SlowAndFast two_rate_processes(const TwoRates& learner, const Stretch& stretch,
                               const SlowAndFast& before = {});

}  // namespace reachlab::analytics
