#pragma once

#include <reachlab/sim/experiment.hpp>

namespace reachlab::sim {

/// The two-layer network, told its error vector (Darshan et al. 2014, Text S1).
struct Gradient {
  enum class Objective {
    quadratic,  ///< descends E/2: the output moves by `learning_rate` times the error (Fig S4)
    sigmoid,    ///< climbs R = 1/(1 + exp((E - threshold)/smoothing)), at the rate η̂α (Fig S1)
  };

  Objective objective = Objective::quadratic;
  double learning_rate = 0.3;  ///< normalized, like η̄
  Tuning tuning = {};
  double threshold = 0.05;  ///< c
  double smoothing = 0.05;  ///< T
  double motor_noise = 0;   ///< the paper has none; the learner sees it in its error
};

ModelPointer gradient_model(const Gradient& gradient);

}  // namespace reachlab::sim
