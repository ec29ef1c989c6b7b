#pragma once

#include <array>
#include <reachlab/sim/simulate.hpp>
#include <span>
#include <vector>

namespace reachlab::sim {

/// Sums over runs for one trial.
struct CurveSums {
  enum Field { error, noiseless_error, reward, hand_angle, fields };

  std::array<double, fields> values{};
  std::array<double, fields> squares{};
  double error_times_previous = 0;  // NaN on a phase's first trial

  void add(const Trial& trial, double previous_error);
};

void add_curve(std::vector<CurveSums>& total, std::span<const CurveSums> part);
std::vector<CurvePoint> curve_from(std::span<const CurveSums> sums, double runs);

}  // namespace reachlab::sim
