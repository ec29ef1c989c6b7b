#pragma once

#include <reachlab/core/angles.hpp>
#include <reachlab/sim/experiment.hpp>
#include <span>
#include <vector>

/// @file
/// The population code of Tanaka, Sejnowski & Krakauer 2009. docs/tanaka.md describes it.
namespace reachlab::sim {

/// Evenly spaced units that share one tuning curve. `tuning.activity` is not used.
struct Units {
  Tuning tuning;
  double peak = 1;           ///< multiplies the whole curve
  double opposite_peak = 0;  ///< the relative height of a second lobe, 180° from the first
};

/// Eq. 16, whose prefactor takes the width in radians.
Units gaussian_units(int count = 15, double width = 23);
/// Eq. 18.
Units cosine_units(int count = 15, double offset = 0);
/// The bimodal curve of Fig 1A.
Units two_gaussian_units(int count = 15, double width = 34);
/// Eq. 17: this share of the units, rounded, is cosine and the rest two-Gaussian.
std::vector<Units> mixed_units(double cosine_share, int count = 15);

enum class Plasticity {
  weights,               ///< Eq. 9
  preferred_directions,  ///< Eq. 15
};

struct Population {
  std::vector<Units> units = {gaussian_units()};
  /// λ = η|g|², the share of an error that one trial corrects at its own target. Preferred
  /// directions correct the error's two components unequally; λ is then the sum of both shares.
  double learning_rate = 0.2;
  double noise = 0.05;  ///< the SD on each axis, as a share of the hand vector's length
  Plasticity plasticity = Plasticity::weights;
};

/// The network as printed, with every weight and preferred direction.
class PopulationNetwork {
 public:
  /// Modes of the activity that are weaker than this share of the strongest get no initial weight.
  static constexpr double weakest_mode = 1e-8;

  /// Starts with the smallest weights that best reach every whole degree (Eq. 7).
  explicit PopulationNetwork(const Population& population);

  /// g(θ), Eq. 6.
  std::vector<double> activity(double target) const;

  /// The hand vector r without its noise, Eq. 5.
  Vector2 output(std::span<const double> activity) const;
  Vector2 output(double target) const { return output(activity(target)); }

  /// One step of the population's rule. The error points from the hand to where it should be.
  void learn(double target, Vector2 error);

  /// Eq. 9, for a caller who has the activity at hand.
  void update_weights(std::span<const double> activity, Vector2 error);

  const std::vector<Vector2>& weights() const { return weights_; }
  const std::vector<double>& preferred_directions() const { return preferred_; }

  /// The paper's η.
  double step_size() const { return step_size_; }

 private:
  double response_of(std::size_t unit, double target) const;
  double slope_of(std::size_t unit, double target) const;
  void calibrate();
  double mean_sensitivity() const;

  Plasticity plasticity_;
  std::vector<Units> curves_;  // one for each unit
  std::vector<double> preferred_;
  std::vector<Vector2> weights_;
  double step_size_ = 0;
};

/// A learner that sees its error vector, noise included. It takes no notice of rewards.
ModelPointer population_model(const Population& population);

}  // namespace reachlab::sim
