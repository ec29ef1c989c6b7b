#pragma once

#include <cstdint>
#include <reachlab/fit/trial.hpp>
#include <span>
#include <vector>

namespace reachlab::fit {

/// Checked trials, with their targets turned into indices. The trials must outlive it.
struct Sequence {
  /// A filter's work grows with the square of the targets, so more than this many are rounded.
  static constexpr std::size_t most_targets = 64;
  static constexpr double rounding = 6;

  explicit Sequence(std::span<const Trial> all);

  std::span<const Trial> trials;
  std::vector<double> targets;
  std::vector<std::uint8_t> shown;  ///< each trial's target
  bool rounded = false;
  // Of the hand angles that are there.
  std::size_t observations = 0;
  double mean = 0;
  double variance = 0;
};

}  // namespace reachlab::fit
