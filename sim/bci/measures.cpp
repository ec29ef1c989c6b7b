#include <algorithm>
#include <limits>

#include "bci/checks.hpp"

namespace reachlab::sim::bci {

double angle_between(Vector3 a, Vector3 b) {
  return to_degrees(std::atan2(length(cross(a, b)), dot(a, b)));
}

std::vector<Vector3> cube_corners() {
  return {{0.5, 0.5, 0.5},  {0.5, 0.5, -0.5},  {0.5, -0.5, 0.5},  {0.5, -0.5, -0.5},
          {-0.5, 0.5, 0.5}, {-0.5, 0.5, -0.5}, {-0.5, -0.5, 0.5}, {-0.5, -0.5, -0.5}};
}

// Of two opposite corners only one makes the neuron fire, and the corners' directions are
// orthogonal regressors. So the least-squares slope is half the gain.
Tuning Neuron::tuning() const {
  const auto [x, y, z] = gain;
  const double rates =
      std::abs(x + y + z) + std::abs(x + y - z) + std::abs(x - y + z) + std::abs(x - y - z);
  return {rates / (8 * std::numbers::sqrt3), length(gain) / 2, unit(gain)};
}

Shift shift_between(Vector3 before, Vector3 after, Vector3 axis) {
  check_direction("the length of the direction before", before);
  check_direction("the length of the direction after", after);
  check_direction("the length of the axis", axis);
  const Vector3 start = unit(before);
  const Vector3 sideways = cross(unit(axis), start);
  const Vector3 upwards = cross(start, sideways);
  // Both are as long as the sine of the angle to the axis, which cancels.
  const Vector2 heading{dot(after, sideways), dot(after, upwards)};
  if (heading == 0.0) {
    return {0, 0, 0};
  }
  const Vector2 shift = angle_between(before, after) / std::abs(heading) * heading;
  const double turn = std::atan2(heading.real(), dot(sideways, cross(unit(axis), after)));
  return {shift.real(), shift.imag(), to_degrees(turn)};
}

double mean_deviation(std::span<const Trial> trials) {
  double sum = 0;
  double count = 0;
  for (const Trial& trial : trials) {
    if (!std::isnan(trial.deviation)) {
      sum += trial.deviation;
      count += 1;
    }
  }
  return count > 0 ? sum / count : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace reachlab::sim::bci
