#pragma once

/// @file
/// The tuning curves of Tanaka, Sejnowski & Krakauer 2009, and how their activities overlap.
/// Angles are in degrees. docs/tanaka.md derives each form.
namespace reachlab::analytics {

/// Evenly spaced units with tuning peak · [G(x) + opposite_peak · G(x - 180°)], where G is a
/// Gaussian of height 1.
struct GaussianUnits {
  int count = 0;
  double width = 23;  ///< σ, from 1° to 60°
  double peak = 1;
  double opposite_peak = 0;
};

/// Evenly spaced units with tuning cos x + offset.
struct CosineUnits {
  int count = 0;
  double offset = 0;
};

/// Either kind may be absent. Each has a unit at 0°.
struct PopulationCode {
  GaussianUnits gaussian = {};
  CosineUnits cosine = {};
};

/// Eq. 16: Gaussians of unit area, over radians.
PopulationCode gaussian_code(int count = 15, double width = 23);

/// K(Δ), the integral of Eq. 14: the overlap g(θ)·g(θ + Δ) averaged over θ, or for many units.
double mean_overlap(const PopulationCode& code, double separation);

/// K(θ, θ′) = g(θ)·g(θ′) of Eq. 13, with the ripple that few units leave.
double finite_overlap(const PopulationCode& code, double first, double second);

/// Both forms let a Gaussian's tail run on around the circle, where the network cuts it at 180°.
/// This bounds the difference in K.
double overlap_tail_bound(const PopulationCode& code);

/// The length of each calibrated weight of `gaussian_code`, which points along its unit's preferred
/// direction. Its relative error is near exp(-N(N - 2)σ²), with σ in radians.
double initial_weight_length(int count, double width);

}  // namespace reachlab::analytics
