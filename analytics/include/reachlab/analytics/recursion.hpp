#pragma once

#include <reachlab/core/angles.hpp>
#include <vector>

/// @file
/// Learning one target, counted in rewards: the limit ε → 0 (Darshan et al. 2014, Eqs. 11 to 14)
/// and the worst case at finite ε (Eqs. 15 to 17).
namespace reachlab::analytics {

struct Recursion {
  double initial_error;  ///< E0(0)
  double learning_rate;  ///< η̄
  double rewards;        ///< k
};

/// Whether E0(k) goes to 0 from any start: 0 < η̄ < 2.
bool recursion_converges(double learning_rate);

/// E0(k) = E0(0) (1 - η̄)^(2k).
double noiseless_error(const Recursion& recursion);

/// The length of ξ(k), signed along the initial error: √E0(0) (1 - η̄)^(k-1), for k ≥ 1.
double limit_rewarded_noise(const Recursion& recursion);

/// A bound on |mean E0(k) - noiseless_error| at a finite target size. It is of order ε.
double noiseless_error_bias(const Recursion& recursion, double target_size, double noise);

/// E0(k) if every reward falls on the point of the rim that leaves the largest error.
double worst_case_error(const Recursion& recursion, double target_size);

struct ErrorBound {
  double learning_rate;  ///< η̄
  double target_size;    ///< ε
};

/// E_max, the top of the noiseless error's range after learning. Infinite from η̄ = 2.
double max_noiseless_error(const ErrorBound& bound);

/// A network that learns the target at 0°.
struct WeightRecursion {
  double rotation;          ///< γ, in degrees
  double learning_rate;     ///< η̄
  double rewards;           ///< k
  double tuning_width = 1;  ///< ρ
  int neurons = 100;        ///< N
  double activity = 0.36;   ///< α = |F|²/N
};

/// The columns of W(k). Neuron i prefers the direction 360° i/N, from i = 0.
std::vector<Vector2> weights(const WeightRecursion& recursion);

/// The squared Frobenius norm of W(k).
double squared_weight_norm(const WeightRecursion& recursion);

}  // namespace reachlab::analytics
