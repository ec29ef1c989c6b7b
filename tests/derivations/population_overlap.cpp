// Claim: the overlap of two targets' activities (Tanaka et al. 2009, Eqs. 13 and 14) has a closed
// form for each of the paper's tuning curves, even with few units.
#include <reachlab/analytics/population_code.hpp>
#include <reachlab/core/checks.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_population_overlap {

using analytics::finite_overlap;
using analytics::mean_overlap;

// A Gaussian of height 1 that runs on around the circle. Angles are in radians.
double bump(double x, double width) {
  double sum = 0;
  for (int turns = -3; turns <= 3; ++turns) {
    sum += std::exp(-std::pow((x + 2 * pi * turns) / width, 2) / 2);
  }
  return sum;
}

double over_units(const Function& tuning, int units, double first, double second) {
  return units * circle_mean(
                     [&](double preferred) {
                       return tuning(first - preferred) * tuning(second - preferred);
                     },
                     units);
}

TEST_CASE("Tanaka's Eq. 14: the overlap of activities", "[derivation]") {
  const double degrees = GENERATE(0.0, 45.0, 160.0);
  const double apart = to_radians(degrees);
  const double width = to_radians(23);
  const Function unit_area = [&](double x) { return bump(x, width) / (width * std::sqrt(2 * pi)); };
  const Function two_lobes = [](double x) {
    return bump(x, to_radians(34)) + bump(x - pi, to_radians(34)) / 1.7;
  };
  const analytics::GaussianUnits bimodal{.count = 12, .width = 34, .opposite_peak = 1 / 1.7};

  SECTION("1. Two Gaussians multiply to a narrower one midway between them") {
    const auto gaussian = [](double x, double sd) { return std::exp(-x * x / (2 * sd * sd)); };
    CHECK_THAT(gaussian(0.3, width) * gaussian(0.3 - apart, width),
               near(gaussian(apart, width * std::sqrt(2)) *
                    gaussian(0.3 - apart / 2, width / std::sqrt(2))));
  }
  SECTION("2. Many units integrate it, which leaves a Gaussian √2 times as wide as the tuning") {
    const double integral =
        200 * bump(apart, width * std::sqrt(2)) / (4 * std::pow(pi, 1.5) * width);
    CHECK_THAT(over_units(unit_area, 200, 0, apart), near(integral));
    CHECK_THAT(mean_overlap(analytics::gaussian_code(200), degrees), near(integral));
  }
  SECTION("3. Few units add a ripple, which is small for the paper's 15") {
    for (const int units : {5, 15}) {
      CHECK_THAT(finite_overlap(analytics::gaussian_code(units), 10, 10 + degrees),
                 near(over_units(unit_area, units, to_radians(10), to_radians(10) + apart)));
    }
    const analytics::PopulationCode code = analytics::gaussian_code();
    CHECK_THAT(finite_overlap(code, 0, 0) / mean_overlap(code, 0) - 1,
               near(2 * std::exp(-std::pow(15 * width / 2, 2)), 1e-9));
  }
  SECTION("4. Three cosine units are already exact, and an offset adds its square") {
    const double sum = over_units([](double x) { return std::cos(x) + 0.6; }, 3, 1, 1 + apart);
    CHECK_THAT(sum, near(3 * (std::cos(apart) / 2 + 0.36)));
    CHECK_THAT(mean_overlap({.cosine = {3, 0.6}}, degrees), near(sum));
  }
  SECTION("5. Two lobes give four products, and the parts of a mixture add") {
    const double sum = over_units(two_lobes, 12, 0, apart);
    CHECK_THAT(finite_overlap({bimodal}, 0, degrees), near(sum));
    CHECK_THAT(finite_overlap({bimodal, {3}}, 0, degrees), near(sum + 1.5 * std::cos(apart)));
  }
  SECTION("6. Cutting the tails at 180° costs no more than the bound") {
    const Function cut = [](double x) {
      return std::exp(-std::pow(std::remainder(x, 2 * pi) / to_radians(50), 2) / 2);
    };
    const analytics::PopulationCode broad{{.count = 15, .width = 50}};
    const double cost = finite_overlap(broad, 0, degrees) - over_units(cut, 15, 0, apart);
    CHECK(cost > 0);
    CHECK(cost < analytics::overlap_tail_bound(broad));
  }
}

TEST_CASE("The overlap refuses a population that it does not describe") {
  CHECK_THROWS_AS(mean_overlap({}, 0), InvalidArgument);
  CHECK_THROWS_AS(mean_overlap({.cosine = {2}}, 0), InvalidArgument);
  CHECK_THROWS_AS(analytics::gaussian_code(15, 90), InvalidArgument);
  CHECK_THROWS_AS(mean_overlap(analytics::gaussian_code(), std::nan("")), InvalidArgument);
}

}  // namespace reachlab::test::derivations_population_overlap
