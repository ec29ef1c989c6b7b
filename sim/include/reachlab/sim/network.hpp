#pragma once

#include <reachlab/core/angles.hpp>
#include <reachlab/sim/experiment.hpp>
#include <span>
#include <vector>

namespace reachlab::sim {

/// The network of Darshan et al. 2014 as printed, with its whole 2 × N matrix.
class Network {
 public:
  /// Starts with the weights of Eq. 9, which reach every target when there is no rotation.
  explicit Network(const Learner& learner);

  /// F(θ), Eq. 2.
  std::vector<double> input(double target) const;

  /// y = W F / N, Eq. 4 without the noise.
  Vector2 output(std::span<const double> input) const;

  /// W += η R ξ Fᵀ, Eq. 8.
  void update(std::span<const double> input, Vector2 noise, double reward);

  void scale(double factor);

  /// The vector E0 of Eq. 6: from the output to where the hand must go.
  Vector2 error(double target, double rotation) const;

  /// The columns of W.
  const std::vector<Vector2>& weights() const { return weights_; }
  double squared_weight_norm() const;

 private:
  Learner learner_;
  double peak_ = 1;  // C
  std::vector<Vector2> weights_;
};

/// The squared distance from the cursor to the target, Eq. 5.
double cursor_error(Vector2 hand, double target, double rotation);

/// Eqs. 7 and 1. Only a stochastic reward uses `chance`, which is uniform on (0, 1].
double reward_for(double error, double target_size, const Reward& reward, double chance = 1);

}  // namespace reachlab::sim
