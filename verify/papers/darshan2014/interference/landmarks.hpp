#pragma once

#include "verify/papers/darshan2014/darshan.hpp"

// The landmarks of Q, found by bisection on the literal network.
namespace reachlab::verify::darshan2014 {

/// The text's critical tuning width, for η̄ = 0.3.
inline constexpr double printed_critical_width = 0.73;

inline double network_q(Parameters p, double separation) {
  p.separation = separation;
  return network_interference(p);
}

/// A bound on the rounding error of a difference between two values of Q.
inline double q_rounding(const Parameters& p) {
  return 8 * network_rounding(p, 1) * (1 + p.learning_rate) / std::sqrt(p.initial_error());
}

/// Q is level at 180°, so the sign of its last stretch tells whether its minimum came earlier.
inline Measurement network_critical_width(Parameters p) {
  constexpr double stretch = 0.1;
  const auto last_fall = [&](double width) {
    p.tuning_width = width;
    return network_q(p, 180 - stretch) - network_q(p, 180);
  };
  p.tuning_width = 1 + std::sqrt(p.learning_rate);
  const Interval range{0.5, p.tuning_width};
  // Measuring over a stretch shifts the root by less than the stretch squared, in radians.
  return measure_root(last_fall, range, q_rounding(p), std::pow(to_radians(stretch), 2));
}

}  // namespace reachlab::verify::darshan2014
