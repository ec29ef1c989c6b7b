#pragma once

#include <reachlab/analytics/population_code.hpp>
#include <reachlab/core/angles.hpp>
#include <span>

/// @file
/// What a population code learns from a rotation (Tanaka, Sejnowski & Krakauer 2009, Eq. 9). All
/// forms start from a network that reaches every target. docs/tanaka.md derives them.
namespace reachlab::analytics {

struct PopulationLearner {
  PopulationCode code = gaussian_code();
  double rotation = 30;        ///< ρ, in degrees
  double learning_rate = 0.2;  ///< λ = η K(0); no result of full training depends on it
};

/// The hand vector for `probed` once these targets have been learned in full. Throws OutOfReach if
/// their activities are not linearly independent.
Vector2 trained_output(const PopulationLearner& learner, std::span<const double> targets,
                       double probed);

/// The same for one target, at 0°.
Vector2 single_target_output(const PopulationLearner& learner, double probed);

/// The hand vector for 0°, after full training there and then at `second`.
Vector2 hyper_adapted_output(const PopulationLearner& learner, double second);

/// μ: how much faster a visit teaches among this many evenly spaced targets than alone.
double rate_per_visit_factor(const PopulationCode& code, int targets);

/// The mean hand vector after some trials at evenly spaced targets in independent random order, in
/// a frame in which the goal is (1, 0). Its angle is the error. It neglects the ripple in K.
Vector2 mean_relative_output(const PopulationLearner& learner, int targets, double trials);

/// B(Δ): the share of a small angular error at 0° by which one trial turns the hand at Δ.
double trial_gain(const PopulationLearner& learner, double separation);

}  // namespace reachlab::analytics
