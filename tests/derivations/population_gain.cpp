// Claim: after a small error, one trial turns the hand at a separation Δ by λ k cos Δ of it. The
// pattern is even, also if the preferred directions learn (Tanaka et al. 2009, Eqs. 13 and 15).
#include "tests/support/numbers.hpp"
#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::test::derivations_population_gain {

using verify::tanaka2009::gains_of_one_trial;

TEST_CASE("The population's trial-by-trial gain", "[derivation]") {
  const double separation = GENERATE(-60.0, 20.0);

  SECTION("1. A small clockwise step at 0°, added to another reach, turns that by cos Δ of it") {
    const Function angle = [&](double step) {
      return std::arg(direction(separation) + Vector2(0, -step));
    };
    CHECK_THAT(-slope(angle, 0), near(direction(separation).real(), 1e-8));
  }
  SECTION("2. The step that arrives there is λ k times the error") {
    CHECK_THAT(gains_of_one_trial(sim::PopulationNetwork({}), 1e-4)(separation),
               near(analytics::trial_gain({}, separation), 1e-5));
  }
}

TEST_CASE("Tanaka's Eq. 15: learning the preferred directions", "[derivation]") {
  const sim::PopulationNetwork network({.plasticity = sim::Plasticity::preferred_directions});
  const auto turn_after = [&](Vector2 error, double probed) {
    sim::PopulationNetwork after = network;
    after.learn(0, error);
    return std::arg(after.output(probed) / network.output(probed));
  };

  SECTION("1. A unit moves by η times its curve's slope, times its weight's part along the error") {
    const Vector2 error{0.1, -0.3};
    sim::PopulationNetwork after = network;
    after.learn(0, error);
    const double curve_slope =
        -to_radians(24) / std::pow(to_radians(23), 2) * network.activity(0)[1];
    CHECK_THAT(to_radians(after.preferred_directions()[1] - 24),
               near(network.step_size() * curve_slope * dot(network.weights()[1], error), 1e-8));
    CHECK(after.weights() == network.weights());
  }
  SECTION("2. An error across the reach turns both sides alike") {
    CHECK(turn_after({0, 1e-5}, 60) > 0);
    CHECK_THAT(turn_after({0, 1e-5}, -60), near(turn_after({0, 1e-5}, 60), 1e-4));
  }
  SECTION("3. An error along the reach turns them opposite ways") {
    CHECK(std::abs(turn_after({1e-5, 0}, 60)) > 1e-7);
    CHECK_THAT(turn_after({1e-5, 0}, -60), near(-turn_after({1e-5, 0}, 60), 1e-4));
  }
  SECTION("4. A rotation's error has tan(ρ/2) as much along as across, so asymmetry fades with ρ") {
    const auto asymmetry = [&](double error) {
      return verify::tanaka2009::asymmetry(gains_of_one_trial(network, error));
    };
    CHECK_THAT(asymmetry(1) / asymmetry(0.1), near(10, 0.01));
  }
}

}  // namespace reachlab::test::derivations_population_gain
