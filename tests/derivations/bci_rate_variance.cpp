// Claim: the mean and variance of a thresholded neuron with the noise of Legenstein et al. 2010,
// Eq. 13, have closed forms, and they explain the bend in Fig 2.
#include <reachlab/analytics/reward_gradient.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_bci_rate_variance {

using namespace analytics;

TEST_CASE("The variance of a thresholded rate", "[derivation]") {
  const CorticalNoise noise;

  SECTION("1. The noise reaches 10 + 2.8√u Hz to each side") {
    CHECK_THAT(noise.half_width(25), near(24));
    CHECK_THAT(noise.half_width(-25), near(10));
  }
  SECTION("2. The moments are integrals over the noise that passes the threshold") {
    const double drive = GENERATE(-12, -4, 0, 15, 80);
    const double width = noise.half_width(drive);
    const auto moment = [&](int power) {
      return simpson([&](double rate) { return std::pow(rate, power) / (2 * width); },
                     std::max(0.0, drive - width), std::max(0.0, drive + width));
    };
    CHECK_THAT(rate_moments(noise, drive).mean, within(moment(1), 1e-10));
    CHECK_THAT(rate_moments(noise, drive).variance,
               within(moment(2) - moment(1) * moment(1), 1e-9));
  }
  SECTION("3. Nothing is cut off once the drive is as large as the noise") {
    CHECK_THAT(noise.half_width(noise.unclipped_drive()), near(noise.unclipped_drive()));
  }
}

}  // namespace reachlab::test::derivations_bci_rate_variance
