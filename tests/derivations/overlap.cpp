// Claim: for many neurons the overlap is I0(x/ρ)/I0(2/ρ), with x = 2 cos(Δθ/2) (Darshan et al.
// 2014, Eqs. 20 and 21). Our copy has I1 in the denominator.
#include <reachlab/analytics/tuning.hpp>

#include "tests/support/bessel.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_overlap {

using analytics::overlap;

TEST_CASE("Eq. 21: the overlap", "[derivation]") {
  const double width = GENERATE(0.3, 1.0);
  const double degrees = GENERATE(20.0, 135.0);
  const double separation = to_radians(degrees);
  const double x = 2 * std::cos(separation / 2);
  const auto tuning = [&](double angle) { return std::exp((std::cos(angle) - 1) / width); };
  const auto mean_product = [&](double shift, double offset) {
    return circle_mean(
        [&](double angle) { return (offset + tuning(angle)) * (offset + tuning(angle - shift)); });
  };

  SECTION("1. Two cosines add up to one, of amplitude x, so two tuning curves multiply to one") {
    const double angle = 0.7;
    CHECK_THAT(tuning(angle) * tuning(angle - separation),
               near(std::exp((x * std::cos(angle - separation / 2) - 2) / width)));
  }
  SECTION("2. Its mean around the circle is a Bessel function") {
    CHECK_THAT(mean_product(separation, 0), near(std::exp(-2 / width) * bessel_i(0, x / width)));
  }
  SECTION("3. The denominator is the same mean at Δθ = 0, where x = 2; so it is I0, and a(0) = 1") {
    CHECK_THAT(overlap({degrees, width}), near(bessel_i(0, x / width) / bessel_i(0, 2 / width)));
    CHECK(overlap({0, width}) == 1);
  }
  SECTION(
      "4. A sum over neurons is the trapezoid rule: exact to rounding until the tuning is too "
      "narrow") {
    CHECK_THAT(overlap({degrees, width, 100}), near(overlap({degrees, width})));
    CHECK_THAT(overlap({2, 0.001}), within(0.737467, 5e-7));
    CHECK(std::abs(overlap({2, 0.001, 100}) - overlap({2, 0.001})) > 0.01);
  }
  SECTION("5. An offset adds the same floor to both means") {
    const double expected = mean_product(separation, 0.14) / mean_product(0, 0.14);
    CHECK_THAT(overlap({.separation = degrees, .tuning_width = width, .tuning_offset = 0.14}),
               near(expected));
    CHECK_THAT(overlap({degrees, width, 100, 0.14}), near(expected));
  }
}

}  // namespace reachlab::test::derivations_overlap
