#pragma once

#include <vector>

#include "chain/mesh.hpp"

namespace reachlab::analytics {

/// What one trial does to an error of length s. The weights are per unit of mean reward, so they
/// stay near 1 however rare rewards are: for a function f on the mesh,
///   E[f(s')] - f(s) = E[R] (Σ landing[j] f(node first + j) - leaving f(s)).
struct Transition {
  double log_mean_reward = 0;
  double leaving = 0;
  int first = 0;
  std::vector<double> landing;
};

/// Integrates over u, the cursor's offset from the target's centre, in polar coordinates.
Transition transition_from(double s, const Learning& learning, const Mesh& mesh);

}  // namespace reachlab::analytics
