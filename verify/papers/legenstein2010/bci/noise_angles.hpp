#pragma once

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

namespace reachlab::verify::legenstein2010 {

/// One experiment's mean angle between the cursor's step with and without noise, in degrees.
struct NoiseAngles {
  double before = 0;
  double after = 0;
  double renormalized = 0;           ///< after, with the weights scaled to their first lengths
  std::vector<double> changes = {};  ///< from before to after, direction by direction
};

/// For each experiment with 50% rotated: 50 directions, with the same 50 draws of noise throughout.
const std::vector<NoiseAngles>& noise_angle_study(Examination& exam);

Moments moments_over(std::span<const NoiseAngles> angles,
                     const std::function<double(const NoiseAngles&)>& observe);

inline constexpr const char* noise_angle_assumed =
    "The task has 50% rotated, and the rotated decoder serves before and after.";

}  // namespace reachlab::verify::legenstein2010
