#pragma once

#include <optional>

namespace reachlab::fit {

/// One reach of one person. Angles are in degrees, counter-clockwise.
struct Trial {
  double target = 0;
  /// Relative to the target. Without it the trial is not scored, but is still learned from.
  std::optional<double> hand_angle = {};
  double rotation = 0;                ///< the cursor's error is the hand angle plus this
  std::optional<double> clamp = {};   ///< if given, the cursor's error whatever the hand does
  bool feedback = true;               ///< without it nothing is learned from the cursor
  std::optional<double> reward = {};  ///< from 0 to 1; none where the task offered none
};

/// Hand angles, relative to the target.
struct HandRange {
  double from = 0;
  double to = 0;

  bool holds(double hand_angle) const { return hand_angle >= from && hand_angle <= to; }
};

}  // namespace reachlab::fit
