#pragma once

#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/analytics/second_target.hpp>
#include <reachlab/sim/network.hpp>

#include "verify/papers/common.hpp"
#include "verify/papers/darshan2014/parameters.hpp"

// What the claims about Darshan et al. 2014 share.
namespace reachlab::verify::darshan2014 {

/// "Darshan et al. 2014, " and the place.
std::string in_darshan(std::string_view place);

inline constexpr const char* noiseless_error_label = "noiseless error E₀ (target distances²)";
inline constexpr const char* mean_noiseless_error_label =
    "mean noiseless error (target distances²)";

// The same parameters, for the formulas.
analytics::Reach reach_of(const Parameters& p);
analytics::Learning learning_of(const Parameters& p);
/// Each law is solved once, however many claims use it.
analytics::StationaryLaw law_of(Cache& cache, const Parameters& p);
inline analytics::StationaryLaw law_of(const Examination& exam, const Parameters& p) {
  return law_of(*exam.cache(), p);
}
analytics::TargetPair pair_of(const Parameters& p);
analytics::Recursion recursion_of(const Parameters& p);
Prediction predicted(const analytics::Estimate& estimate, std::function<double(double)> curve = {});

/// For a theory line that is slow to compute: a quick run draws rings at the points instead.
std::function<double(double)> unless_quick(const Examination& exam,
                                           std::function<double(double)> curve);

// And for the simulation.

sim::Learner learner_of(const Parameters& p);
sim::Phase phase_of(const Parameters& p, const sim::Stop& stop);

/// The target at 0° is trained; the other directions are only probed.
sim::Experiment one_target(const Parameters& p, const std::vector<sim::Stop>& stops,
                           const std::vector<double>& probes = {});

/// Stops that end after these cumulative numbers of rewards, which must rise from above 0.
std::vector<sim::Stop> after_rewards(const std::vector<double>& rewards);

/// The target is learned, and then the error settles into its stationary law.
std::vector<sim::Stop> until_stationary(const analytics::StationaryLaw& law);

/// A target size at which the bias of the ε → 0 forms is far below the sampling error.
inline constexpr double vanishing_size = 1e-12;

/// One rewarded trial in the limit ε → 0, where the noise must equal the error (Eq. 11).
/// Returns that noise.
Vector2 reward_in_the_limit(sim::Network& network, double target, double rotation);

/// The share of another target's error that this many such rewards at 0° remove.
double network_interference(const Parameters& p, int rewards = 1);

/// What a printed equation gives. It is exact but for the rounding of its own arithmetic.
inline Printed by_equation(double value) { return {.value = value, .rounding = 1e-9}; }

/// A bound on the rounding error of the network's output after this many updates.
double network_rounding(const Parameters& p, double updates);

}  // namespace reachlab::verify::darshan2014
