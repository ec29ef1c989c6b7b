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

  void operator+=(const CurveSums& more) {
    for (std::size_t field = 0; field < fields; ++field) {
      values[field] += more.values[field];
      squares[field] += more.squares[field];
    }
    error_times_previous += more.error_times_previous;
  }
};

/// For the skip engine, which draws no misses. On the trials between two rewards it adds each
/// quantity's mean given the output, which is as good an estimate; the hand's scatter is its
/// small-angle one.
class StretchSums {
 public:
  StretchSums(std::span<CurveSums> curve, double noise) : curve_(curve), noise_(noise) {}

  /// Trials `from` up to but not including `to`, all with this trial's output.
  void add(std::size_t from, std::size_t to, const Trial& trial);
  /// After the last add.
  void finish();

 private:
  std::span<CurveSums> curve_;  // until finish(), the changes from trial to trial
  double noise_;
};

void add_curve(std::vector<CurveSums>& total, std::span<const CurveSums> part);
std::vector<CurvePoint> curve_from(std::span<const CurveSums> sums, double runs);

}  // namespace reachlab::sim
