#include <reachlab/analytics/population_code.hpp>

#include <cmath>
#include <numbers>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

void check_code(const PopulationCode& code) {
  for (const int count : {code.gaussian.count, code.cosine.count}) {
    check(count == 0 || count >= 3, "the number of units of one kind", count, "0, or at least 3");
  }
  check_positive("the number of units", 1.0 * code.gaussian.count + code.cosine.count);
  check_between("tuning width", code.gaussian.width, 1, 60);
  check_positive("the tuning curve's peak", code.gaussian.peak);
  check_nonnegative("the opposite peak", code.gaussian.opposite_peak);
  check_finite("tuning offset", code.cosine.offset);
}

double unit_area_peak(double width) {
  return 1 / (to_radians(width) * std::sqrt(2 * std::numbers::pi));
}

// Poisson's summation: how the sum over units of a Gaussian at `centre` departs from its integral.
double grid_ripple(const GaussianUnits& units, double centre) {
  const double decay = square(units.count * to_radians(units.width) / 2);
  double sum = 1;
  for (int harmonic = 1; decay * square(harmonic) < 42; ++harmonic) {
    sum +=
        2 * std::exp(-decay * square(harmonic)) * direction(centre * harmonic * units.count).real();
  }
  return sum;
}

// Two lobes of height 1 multiply to a narrower one midway between them, once for each way around.
double lobe_overlap(const GaussianUnits& units, double first, double second, bool with_ripple) {
  double sum = 0;
  for (int turns = -2; turns <= 2; ++turns) {
    const double apart = wrap_degrees(second - first) + 360.0 * turns;
    sum += std::exp(-square(apart / (2 * units.width))) *
           (with_ripple ? grid_ripple(units, first + apart / 2) : 1);
  }
  return sum * units.count * to_radians(units.width) * std::numbers::inv_sqrtpi / 2;
}

double code_overlap(const PopulationCode& code, double first, double second, bool with_ripple) {
  check_code(code);
  check_finite("the separation", second - first);
  const GaussianUnits& gaussian = code.gaussian;
  const CosineUnits& cosine = code.cosine;
  const double of_cosines =
      cosine.count * (direction(second - first).real() / 2 + square(cosine.offset));
  if (gaussian.count == 0) {
    return of_cosines;
  }
  const auto lobes = [&](double first_shift, double second_shift) {
    return lobe_overlap(gaussian, first + first_shift, second + second_shift, with_ripple);
  };
  const double back = gaussian.opposite_peak;
  return of_cosines +
         square(gaussian.peak) * (lobes(0, 0) + back * (lobes(0, 180) + lobes(180, 0)) +
                                  square(back) * lobes(180, 180));
}

}  // namespace

PopulationCode gaussian_code(int count, double width) {
  const PopulationCode code{
      .gaussian = {.count = count, .width = width, .peak = unit_area_peak(width)}};
  check_code(code);
  return code;
}

double mean_overlap(const PopulationCode& code, double separation) {
  return code_overlap(code, 0, separation, false);
}

double finite_overlap(const PopulationCode& code, double first, double second) {
  return code_overlap(code, first, second, true);
}

// No response loses more than about its height at 180°, and a lobe's sum over the units is at most
// its integral plus its peak.
double overlap_tail_bound(const PopulationCode& code) {
  check_code(code);
  const GaussianUnits& units = code.gaussian;
  const double height = units.peak * (1 + units.opposite_peak);
  const double lost = height * std::exp(-square(180 / units.width) / 2);
  const double total =
      height * (1 + units.count / (2 * std::numbers::pi * unit_area_peak(units.width)));
  return units.count == 0 ? 0 : 2 * lost * total;
}

double initial_weight_length(int count, double width) {
  check_code(gaussian_code(count, width));
  return 2 * std::numbers::pi / count * std::exp(square(to_radians(width)) / 2);
}

}  // namespace reachlab::analytics
