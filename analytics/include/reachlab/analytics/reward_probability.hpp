#pragma once

#include <optional>

/// @file
/// One reach at a disc, before any learning: Darshan et al. 2014, Eq. 10 and what follows from it.
/// docs/theory.md gives the methods and their measured accuracy.
namespace reachlab::analytics {

struct Reach {
  double error;        ///< E0, the squared distance from the noiseless cursor to the target
  double target_size;  ///< ε, the target's squared radius
  double noise;        ///< σ, per axis
};

/// p1, from the Bessel integral of Eq. 10. Underflows to 0 below 5e-324.
double reward_probability(const Reach& reach);

/// The natural logarithm of p1, accurate where p1 underflows and where it rounds to 1.
double log_reward_probability(const Reach& reach);

/// p1 as the noncentral χ² distribution function. Needs E0/σ² of at most 1e9.
double reward_probability_chi_squared(const Reach& reach);

/// The geometric law of the first reward: the chance that it comes on this trial (from 1), the
/// chance that it comes within this many trials, and its mean trial.
double first_reward_on(const Reach& reach, double trial);
double first_reward_within(const Reach& reach, double trials);
double mean_first_reward(const Reach& reach);

struct Aim {
  double error;        ///< E0
  double target_size;  ///< ε
};

/// The noise that maximizes p1. There is none for E0 ≤ ε, where less noise is always better.
std::optional<double> best_noise(const Aim& aim);

struct Wedge {
  double rotation;    ///< from the noiseless cursor to the wedge's middle, in degrees
  double half_angle;  ///< in degrees, at most 180
  double noise;       ///< σ
};

/// p1 for a target in which only the direction counts. Ours, not the paper's.
double wedge_probability(const Wedge& wedge);

/// The length of E[Rξ], which points along the error. The mean change of the output on one trial
/// is this times the learning rate.
double mean_update(const Reach& reach);

/// Moments of the noise ξ, given that the trial is rewarded.
struct RewardedNoise {
  double mean_along_error;
  double mean_square;  ///< E[|ξ|²]
};
RewardedNoise rewarded_noise(const Reach& reach);

}  // namespace reachlab::analytics
