#pragma once

#include <optional>

/// @file
/// The input layer of Darshan et al. 2014: N neurons with tuning f(x) = C exp((cos x - 1)/ρ).
namespace reachlab::analytics {

/// Where the tuning curve is halfway between its peak and its trough, in degrees (Eq. 3,
/// corrected).
double half_width(double tuning_width);

struct TargetPair {
  double separation;           ///< Δθ, in degrees
  double tuning_width;         ///< ρ
  std::optional<int> neurons;  ///< N; none for the limit of many
  double tuning_offset = 0;    ///< added to exp((cos x - 1)/ρ), as in the paper's Fig S3
};

/// a(Δθ), the share of an update at one target that reaches the other (Eqs. 20 and 21, corrected).
/// At finite N the first target is some neuron's preferred direction.
double overlap(const TargetPair& pair);

}  // namespace reachlab::analytics
