#pragma once

#include <reachlab/sim/experiment.hpp>

namespace reachlab::sim {

/// The network of Darshan et al. 2014, Text S1, with N noisy hidden units and a population-vector
/// decoder: r = D g(W F + √N ξ)/N. For linear units that is the printed decoder. Only the direction
/// of r counts, so outputs and hands have length 1.
struct ThreeLayer {
  enum class Units { linear, threshold_linear };

  double noise = 0.2;          ///< σ, of each hidden unit
  double learning_rate = 0.1;  ///< η, not normalized: the output learns at the rate ηα√N
  Tuning tuning = {};          ///< at most 2000 neurons
  Units units = Units::linear;
  /// W starts at 0, so that a first phase must teach it to reach. Otherwise it reaches every
  /// target.
  bool blank = false;
};

ModelPointer three_layer_model(const ThreeLayer& network);

}  // namespace reachlab::sim
