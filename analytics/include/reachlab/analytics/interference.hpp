#pragma once

#include <optional>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/analytics/tuning.hpp>

/// @file
/// What learning at one target does to another (Darshan et al. 2014, Eqs. 18 to 24). Both
/// quantities are the share of the other target's initial error that is removed: positive helps.
namespace reachlab::analytics {

/// G.E., once the first target is learned, for ε → 0 (Eq. 19).
double generalization(const TargetPair& pair);

/// How far the reach to the other target has turned against the rotation, in degrees, once the
/// first is learned. It is also the mean over learners at a finite ε.
double reach_angle_change(const TargetPair& pair, double rotation);

/// G.E. at a test direction, once this many evenly spaced targets are learned, for ε → 0. The first
/// target is at 0°. Ours, not the paper's.
double generalization_from_many(int targets, double test_direction, double tuning_width);

/// Q, after the first reward, for ε → 0 (Eq. 23).
double interference(const TargetPair& pair, double learning_rate);

/// The mean of Q at a finite target size. The initial error must be positive.
double mean_interference(const TargetPair& pair, double learning_rate, const Reach& reach);

/// A network with many neurons.
struct Interferer {
  double learning_rate;  ///< η̄, below 2
  double tuning_width;   ///< ρ
};

/// The separation at which Q turns from positive to negative, in degrees.
double interference_sign_change(const Interferer& network);

/// The separation at which Q is most negative, in degrees (Eq. 24, corrected). There is none
/// from the critical width up, where Q falls all the way to 180°.
std::optional<double> interference_extremum(const Interferer& network);

/// The tuning width below which Q has its minimum before 180°.
double critical_width(double learning_rate);

}  // namespace reachlab::analytics
