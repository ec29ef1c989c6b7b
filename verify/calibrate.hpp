#pragma once

#include <reachlab/verify/claim.hpp>

namespace reachlab::verify {

struct Calibration {
  std::string name;  ///< a claim's id, or "all together"
  double p_values;
  double share_below_5_percent;
  Measurement distance;  ///< from the uniform law

  bool uniform() const { return distance.interval.low == 0; }
};

/// Runs each theory claim on this many seeds. Comparisons on the same runs are correlated, so each
/// seed gives one p-value a claim, taking the points and their comparisons in turn.
std::vector<Calibration> calibrate(std::vector<const Claim*> claims, const Settings& settings,
                                   std::size_t seeds);

}  // namespace reachlab::verify
