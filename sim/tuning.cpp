#include <reachlab/sim/tuning.hpp>

#include <algorithm>
#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

namespace reachlab::sim {

// The overlap's error at finite N is about exp(-N²ρ/4), which this keeps below rounding.
int enough_neurons(double width) {
  return static_cast<int>(std::clamp(std::ceil(13 / std::sqrt(width)), 100.0, 1e6));
}

void check_tuning(const Tuning& tuning) {
  check_between("tuning width", tuning.width, 1e-8, 1e8);
  check_count("neurons", tuning.neurons, 3, 1e6);
  check_positive("activity", tuning.activity);
  check_between("tuning offset", tuning.offset, 0, 1e6);
}

double response(const Tuning& tuning, double degrees_from_preferred) {
  const double x = wrap_degrees(degrees_from_preferred);
  switch (tuning.shape) {
    case TuningShape::cosine:
      return tuning.offset + direction(x).real();
    case TuningShape::rectified_cosine:
      return tuning.offset + std::max(0.0, direction(x).real());
    case TuningShape::gaussian:
      return tuning.offset + std::exp(-x * x / (2 * tuning.width * tuning.width));
    case TuningShape::von_mises:
      break;
  }
  // cos x - 1 is minus half the squared chord, which keeps its digits for narrow tuning.
  return tuning.offset + std::exp(-squared_chord(x) / 2 / tuning.width);
}

}  // namespace reachlab::sim
