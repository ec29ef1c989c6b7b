#pragma once

#include <array>
#include <type_traits>

#include "forecast.hpp"

// What the models share that are linear and Gaussian given the rewards.
// tests/derivations/kalman_likelihood.cpp compares their filters with the joint normal density.
namespace reachlab::fit {

/// What is known of the aims. With Fixed > 0 the compiler knows the number of targets, and unrolls
/// the loops.
template <std::size_t Fixed>
struct Belief {
  static constexpr std::size_t room = Fixed > 0 ? Fixed : Sequence::most_targets;

  Belief(std::size_t targets, double initial_aim) : count(targets) { mean.fill(initial_aim); }
  std::size_t size() const { return Fixed > 0 ? Fixed : count; }
  double& covariance(std::size_t i, std::size_t j) { return covariances[i * size() + j]; }

  // covariance ← kept · covariance + first_weight · first firstᵀ + second_weight · second secondᵀ
  void revise(double kept, double first_weight, const double* first, double second_weight,
              const double* second) {
    for (std::size_t i = 0; i < size(); ++i) {
      const double of_first = first_weight * first[i];
      const double of_second = second_weight * second[i];
      for (std::size_t j = 0; j < size(); ++j) {
        covariance(i, j) = kept * covariance(i, j) + of_first * first[j] + of_second * second[j];
      }
    }
  }

  std::size_t count;
  std::array<double, room> mean{};
  std::array<double, room * room> covariances{};
};

/// Replay::expect(), for a filter that with_belief() called.
template <std::size_t Fixed>
const Trial& expect(Replay& replay, std::size_t trial, double mean, double variance) {
  return Fixed > 0 ? replay.expect_recorded(trial, mean, variance)
                   : replay.expect(trial, mean, variance);
}

/// Calls a filter with the Belief that suits the number of targets. The fixed ones serve fits
/// alone.
template <class Filter>
void with_belief(const Replay& replay, double initial_aim, Filter filter) {
  const std::size_t targets = replay.targets().size();
  if (targets == 1 && !replay.invents()) {
    filter(Belief<1>(targets, initial_aim));
  } else if (targets == 8 && !replay.invents()) {
    filter(Belief<8>(targets, initial_aim));
  } else {
    filter(Belief<0>(targets, initial_aim));
  }
}

inline FreeParameter initial_aim_parameter() {
  return {.name = "initial_aim", .unit = "°", .least = -180, .most = 180};
}

inline FreeParameter learning_rate_parameter() {
  return {.name = "learning_rate", .least = 0, .most = 2};
}

/// Beside a drift. The first trial has no other noise, so at 0 the likelihood would have an endless
/// spike.
inline constexpr double least_motor_noise = 0.1;

inline FreeParameter noise_parameter(std::string name, double least = 0) {
  return {.name = std::move(name),
          .unit = "°",
          .least = least,
          .most = 180,
          .usual = least,
          .scale = Scale::squared};
}

/// A gain at every fifth degree. Empty if the trials leave its size or its shape unknown; without
/// learning it is 0 whatever the shape.
template <class Gain>
std::vector<Transfer> transfer_curve(bool rate_unknown, bool shape_unknown, Gain gain_at) {
  std::vector<Transfer> curve;
  if (rate_unknown || (gain_at(0) > 0 && shape_unknown)) {
    return curve;
  }
  for (int separation = -180; separation <= 180; separation += 5) {
    curve.push_back({.separation = static_cast<double>(separation), .gain = gain_at(separation)});
  }
  return curve;
}

}  // namespace reachlab::fit
