#pragma once

namespace reachlab::sim {

/// A neuron's response to a target x away from its preferred direction. Each shape peaks at 1.
enum class TuningShape {
  von_mises,         ///< exp((cos x - 1)/ρ), with `width` = ρ (Darshan et al. 2014, Eq. 2)
  cosine,            ///< cos x
  rectified_cosine,  ///< max(0, cos x)
  gaussian,          ///< exp(-x²/2 width²), with `width` in degrees and x within ±180°
};

/// A layer of N neurons, of which neuron i prefers 360° i/N.
struct Tuning {
  double width = 1;
  int neurons = 100;
  double activity = 0.36;  ///< α = |F|²/N, to which the reward model scales the responses
  TuningShape shape = TuningShape::von_mises;
  double offset = 0;  ///< added to the shape
};

/// The paper's 100 neurons, or more where von Mises tuning is so narrow that 100 would leave gaps.
int enough_neurons(double width);

void check_tuning(const Tuning& tuning);

/// The shape plus the offset, before any scaling.
double response(const Tuning& tuning, double degrees_from_preferred);

inline double preferred_direction(const Tuning& tuning, int neuron) {
  return 360.0 * neuron / tuning.neurons;
}

}  // namespace reachlab::sim
