#include <reachlab/analytics/tuning.hpp>

#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

double overlap_of_many(const TargetPair& pair) {
  const double width = pair.tuning_width;
  const double half = wrap_degrees(pair.separation) / 2;
  const double floor = pair.tuning_offset * (pair.tuning_offset + 2 * scaled_bessel_i0(1 / width));
  // The scaled Bessel functions leave a factor exp((2 cos(Δθ/2) - 2)/ρ).
  const double bump =
      scaled_bessel_i0(2 * direction(half).real() / width) * std::exp(-squared_chord(half) / width);
  return (floor + bump) / (floor + scaled_bessel_i0(2 / width));
}

double overlap_of_finite(const TargetPair& pair, int neurons) {
  const auto tuning = [&](double angle) {
    return pair.tuning_offset + std::exp(-squared_chord(angle) / (2 * pair.tuning_width));
  };
  const double separation = wrap_degrees(pair.separation);
  double shared = 0;
  double own = 0;
  for (int i = 0; i < neurons; ++i) {
    const double preferred = 360.0 * i / neurons;
    shared += tuning(preferred) * tuning(preferred - separation);
    own += square(tuning(preferred));
  }
  return shared / own;
}

}  // namespace

double half_width(double tuning_width) {
  check_positive("tuning width", tuning_width);
  // 2(1 - cos θ) = -2ρ log((1 + exp(-2/ρ))/2), arranged to lose no digits at either end of ρ.
  return chord_angle(-2 * (tuning_width * std::log1p(std::expm1(-2 / tuning_width) / 2)));
}

double overlap(const TargetPair& pair) {
  check_finite("separation", pair.separation);
  check_positive("tuning width", pair.tuning_width);
  check(pair.tuning_width >= 1e-300, "tuning width", pair.tuning_width, "at least 1e-300");
  check_between("tuning offset", pair.tuning_offset, 0, 1e100);
  if (!pair.neurons) {
    return overlap_of_many(pair);
  }
  check_count("neurons", *pair.neurons, 1, 1e6);
  return overlap_of_finite(pair, *pair.neurons);
}

}  // namespace reachlab::analytics
