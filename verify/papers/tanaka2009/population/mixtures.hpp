#pragma once

#include "verify/papers/tanaka2009/population/tanaka.hpp"

// The mixed populations of Fig 2A.
namespace reachlab::verify::tanaka2009 {

inline constexpr const char* mixture_assumed =
    "Each kind of unit is evenly spaced, and both learn with one η.";

inline Readings fig_2a_readings() {
  return {.choices = {choice_among(
              "the two-Gaussian's height", {"height 1", "Eq. 16's prefactor"},
              "The curve is printed without a prefactor, but the Methods give their Gaussian one. "
              "The height sets how much each kind of unit learns.")}};
}

inline Code chosen_mixture(const Examination& exam, int cosines = 3, int two_gaussians = 12) {
  Code code = mixture(cosines, two_gaussians);
  for (sim::Units& units : code.units) {
    if (units.opposite_peak > 0 && exam.chosen("the two-Gaussian's height") == 1) {
      units.peak = sim::gaussian_units(two_gaussians, units.tuning.width).peak;
    }
  }
  return code;
}

}  // namespace reachlab::verify::tanaka2009
