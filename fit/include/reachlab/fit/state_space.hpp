#pragma once

#include <cstdint>
#include <reachlab/fit/trial.hpp>
#include <span>
#include <vector>

/// @file
/// The state-space model of Tanaka, Sejnowski & Krakauer 2009, Eqs. 1 and 2. docs/tanaka.md
/// describes it.
namespace reachlab::fit {

/// Directions that differ by less than this many degrees count as one.
inline constexpr double same_direction = 0.1;

/// The hand goes to its target's aim. An error e at target s then moves the aim for each target j
/// by -e times the gain for the separation j - s.
struct StateSpace {
  std::vector<double> targets;       ///< ascending, in (-180, 180]
  std::vector<double> initial_aims;  ///< for each target, relative to it
  std::vector<double> separations;   ///< ascending, in (-180, 180]
  std::vector<double> gains;         ///< for each separation

  double gain_at(double separation) const;
};

/// The model for these trials' targets, of which there may be 64, with all aims and gains at 0.
StateSpace state_space_for(std::span<const Trial> trials);

/// Each trial's hand angle. The model runs on its own errors, and never sees the observed ones.
std::vector<double> predict(const StateSpace& model, std::span<const Trial> trials);

/// Standard deviations in degrees (Eq. S1).
struct StateSpaceNoise {
  double process = 0;      ///< on every aim, after every trial
  double observation = 0;  ///< on the hand, and so on the error that is learned from
};

/// The same trials, each with a simulated hand angle.
std::vector<Trial> simulate(const StateSpace& model, std::span<const Trial> trials,
                            const StateSpaceNoise& noise, std::uint64_t seed);

}  // namespace reachlab::fit
