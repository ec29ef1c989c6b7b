#include <reachlab/sim/models/population.hpp>

#include <cmath>
#include <numbers>
#include <reachlab/core/checks.hpp>

namespace reachlab::sim {

Units gaussian_units(int count, double width) {
  check_positive("tuning width", width);
  return {.tuning = {.width = width, .neurons = count, .shape = TuningShape::gaussian},
          .peak = 1 / (std::sqrt(2 * std::numbers::pi) * to_radians(width))};
}

Units cosine_units(int count, double offset) {
  return {.tuning = {.neurons = count, .shape = TuningShape::cosine, .offset = offset}};
}

Units two_gaussian_units(int count, double width) {
  return {.tuning = gaussian_units(count, width).tuning, .opposite_peak = 1 / 1.7};
}

std::vector<Units> mixed_units(double cosine_share, int count) {
  check_between("the share of cosine units", cosine_share, 0, 1);
  const int cosines = static_cast<int>(std::lround(cosine_share * count));
  std::vector<Units> units{cosine_units(cosines), two_gaussian_units(count - cosines)};
  std::erase_if(units, [](const Units& each) { return each.tuning.neurons == 0; });
  return units;
}

}  // namespace reachlab::sim
