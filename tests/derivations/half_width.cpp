// Claim: the half width of the tuning curve of Darshan et al. 2014, Eq. 2. Our copy of their Eq. 3
// has exp(ρ/2) where exp(2/ρ) belongs.
#include <reachlab/analytics/tuning.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_half_width {

using analytics::half_width;

TEST_CASE("Eq. 3: the half width", "[derivation]") {
  const double width = GENERATE(0.1, 1.0);
  const auto tuning = [&](double degrees) {
    return std::exp((std::cos(to_radians(degrees)) - 1) / width);
  };

  SECTION("1. It is where the curve is halfway from its trough to its peak") {
    CHECK_THAT(tuning(half_width(width)), near((tuning(0) + tuning(180)) / 2));
  }
  SECTION("2. Taking logarithms gives Eq. 3, with the exponent 2/ρ") {
    CHECK_THAT(half_width(width),
               near(to_degrees(std::acos(width * std::log((1 + std::exp(2 / width)) / 2) - 1))));
  }
  SECTION("3. That matches the caption of Fig 6, which the printed exponent does not") {
    CHECK_THAT(half_width(width), within(width == 1 ? 64.292 : 21.458, 5e-4));
    CHECK(to_degrees(std::acos(width * std::log((1 + std::exp(width / 2)) / 2) - 1)) > 135);
  }
  SECTION("4. Narrow tuning is Gaussian, and broad tuning is a cosine") {
    CHECK_THAT(half_width(1e-10), near(to_degrees(std::sqrt(2e-10 * std::numbers::ln2)), 1e-9));
    CHECK_THAT(half_width(1e10), near(90, 1e-9));
  }
}

}  // namespace reachlab::test::derivations_half_width
