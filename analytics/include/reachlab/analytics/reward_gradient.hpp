#pragma once

#include <array>
#include <vector>

/// @file
/// The neurons of Legenstein et al. 2010 and what their learning rules do on average. See
/// docs/legenstein.md. Rates are in Hz.
namespace reachlab::analytics {

/// Uniform on ±ν(1 + √(κ max(u, 0))) around the drive u (Eq. 13).
struct CorticalNoise {
  double exploration = 10;  ///< ν
  double growth = 0.0784;   ///< κ, in seconds

  double half_width(double drive) const;

  /// The drive from which the threshold no longer cuts off any of the noise.
  double unclipped_drive() const;
};

struct RateMoments {
  double mean;
  double variance;
};

/// Of the rate max(0, u + ξ).
RateMoments rate_moments(const CorticalNoise& noise, double drive);

/// It adds (rate - baseline) · push to the cursor's velocity.
struct DecodedNeuron {
  double drive;
  double baseline;
  std::array<double, 3> push;
};

/// The network while one desired direction is held.
struct HeldNetwork {
  std::vector<DecodedNeuron> neurons;
  std::array<double, 3> desired;
  CorticalNoise noise = {};
};

/// ∂R/∂a_i without noise, where R is the cosine between the velocity and the desired direction.
std::vector<double> reward_gradient(const HeldNetwork& network);

/// Cov(R, a_i) to first order in the noise: its variance times the gradient (Eq. A3).
std::vector<double> reward_covariance(const HeldNetwork& network);

/// A bound on the error of that. The noise must carry no neuron across its threshold, and must not
/// be able to stop the cursor.
std::vector<double> reward_covariance_error(const HeldNetwork& network);

/// A rule's mean update over η x Cov(R, a_i). A running mean holds part of the present sample, so
/// subtracting it from one factor leaves λ = `memory`, and from both 2λ²/(1 + λ).
double covariance_share(double memory, int running_means);

}  // namespace reachlab::analytics
