#pragma once

#include <reachlab/analytics/slow_learning.hpp>

namespace reachlab::analytics {

void check_slow_learner(const SlowLearner& learner);

/// The moments of Rξ on one trial, as functions of the error e. All are given a reward, and so
/// stay finite where its chance underflows.
struct UpdateLaw {
  double log_chance;  ///< of p1
  /// M = E[Rξ] is p1 · pull · e.
  double pull;
  /// ∂M/∂e is p1 (pull I + bend e eᵀ), and the gradient of p1 · bend is p1 · twist · e.
  double bend;
  double twist;
  double variance;  ///< of the hand on each axis, with its motor noise
  double learned;   ///< σ²

  /// E[ξ²] across e, and along it, where its squared length is `error`.
  double square_across() const { return learned * (1 - pull); }
  double square_along(double error) const { return square_across() - learned * bend * error; }

  /// κ, for a scatter whose variance is this along e and that in all.
  double scatter(double error, double along, double trace) const;
};

UpdateLaw update_law(const SlowLearner& learner, double error, double target_size);

}  // namespace reachlab::analytics
