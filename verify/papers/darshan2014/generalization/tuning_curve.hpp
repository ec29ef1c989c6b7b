#pragma once

#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014 {

/// The tuning widths that the caption of Fig 6 names, and the half width that it gives for each.
inline const std::vector<plots::Datum> printed_half_widths{{0.1, 20}, {1, 65}};

/// Where the network's first neuron responds halfway between its peak and its trough, in degrees.
inline Measurement network_half_width(double tuning_width) {
  const sim::Network network({.tuning = {.width = tuning_width, .neurons = 3}});
  const auto response = [&](double target) { return network.input(target)[0]; };
  const double halfway = (response(0) + response(180)) / 2;
  return measure_root([&](double target) { return halfway - response(target); }, {0, 180},
                      4e-15 * response(0));
}

/// The share of an update at 0° that reaches the output for another target.
inline Measurement network_overlap(const Parameters& p, int neurons) {
  sim::Network network(
      {.learning_rate = 1, .tuning = {.width = p.tuning_width, .neurons = neurons}});
  const std::vector<double> other = network.input(p.separation);
  const Vector2 before = network.output(other);
  network.update(network.input(0), 1, 1);
  return measure_exactly((network.output(other) - before).real(), 2 * network_rounding(p, neurons));
}

}  // namespace reachlab::verify::darshan2014
