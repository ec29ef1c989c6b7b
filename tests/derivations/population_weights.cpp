// Claim: the weights that calibrate a Gaussian population (Tanaka et al. 2009, Eq. 7) point along
// the preferred directions, with the length 2π exp(σ²/2)/N.
#include <reachlab/analytics/population_code.hpp>
#include <reachlab/sim/models/population.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_population_weights {

TEST_CASE("Tanaka's Eq. 7: the calibrated weights", "[derivation]") {
  const double width = to_radians(23);
  const double length = analytics::initial_weight_length(15, 23);
  const sim::PopulationNetwork network({});

  SECTION("1. A Gaussian of unit area damps the first harmonic by exp(-σ²/2)") {
    const Function weighted = [&](double x) {
      return std::cos(x) * std::exp(-x * x / (2 * width * width)) / (width * std::sqrt(2 * pi));
    };
    CHECK_THAT(simpson(weighted, -pi, pi), near(std::exp(-width * width / 2)));
  }
  SECTION("2. Weights that undo this reach any target, but for an alias of the harmonic N - 1") {
    const std::vector<double> activity = network.activity(100);
    Vector2 hand;
    for (int unit = 0; unit < 15; ++unit) {
      hand += length * direction(24.0 * unit) * activity[unit];
    }
    CHECK_THAT(std::abs(hand - direction(100)),
               near(std::exp(-(14 * 14 - 1) * width * width / 2), 0.01));
  }
  SECTION("3. So least squares finds them") {
    for (int unit = 0; unit < 15; ++unit) {
      CHECK(std::abs(network.weights()[unit] - length * direction(24.0 * unit)) < 1e-12);
    }
  }
}

}  // namespace reachlab::test::derivations_population_weights
