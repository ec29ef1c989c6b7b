#pragma once

#include "study/experiment/reaching.hpp"

namespace reachlab::study {

/// The theory of slow learning, from the first trial for as long as it applies and is in its range.
struct SlowCurve {
  /// Over learners, and over the targets that they may be shown on that trial.
  struct Point {
    std::size_t trial;  ///< from 0
    double hand_angle;  ///< NaN where the noise is so large that reaches go backward
    double reward;      ///< NaN without feedback
    double error;
    double noiseless_error;
    double deviation;  ///< of the noiseless error; NaN where it is beyond its own range
  };

  std::vector<Point> points = {};  ///< in a shuffled order, only at the start of each round
  std::size_t trials = 0;
  std::string why_it_ends = {};  ///< empty if it has every trial
};

/// None unless everyone is the same reward network.
std::optional<SlowCurve> slow_curve(const Reaching& reaching);

}  // namespace reachlab::study
