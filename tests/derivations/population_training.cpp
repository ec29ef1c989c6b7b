// Claim: full training interpolates the targets' first errors with the overlap as the kernel. That
// gives the generalization and the hyper-adaptation of Tanaka et al. 2009.
#include <reachlab/analytics/population_learning.hpp>
#include <reachlab/core/checks.hpp>

#include "tests/support/numbers.hpp"
#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::test::derivations_population_training {

using analytics::single_target_output;
using analytics::trained_output;
using verify::tanaka2009::trained;
using verify::tanaka2009::turn_of;

// The calibrated network misses its targets by 1.5e-7.
constexpr double calibration = 1e-6;

double share(double from, double to) {
  const analytics::PopulationCode code = analytics::gaussian_code();
  return analytics::finite_overlap(code, from, to) / analytics::finite_overlap(code, from, from);
}

TEST_CASE("Tanaka's Eq. 13: generalization after full training", "[derivation]") {
  const sim::PopulationNetwork network({});
  const std::vector<double> targets{0, 40, -100};
  const double probed = GENERATE(-30.0, 20.0);

  SECTION("1. An update moves another target's output by the share k of its own target's") {
    sim::PopulationNetwork after = network;
    after.learn(0, {0.1, -0.2});
    const Vector2 own = after.output(0.0) - network.output(0.0);
    CHECK(std::abs(after.output(probed) - network.output(probed) - share(0, probed) * own) < 1e-12);
  }
  SECTION("2. At one target the updates add up to the first error, z - 1") {
    const Vector2 expected = direction(probed) + share(0, probed) * (direction(-30) - 1.0);
    CHECK(std::abs(single_target_output({}, probed) - expected) < 1e-14);
    CHECK(std::abs(trained(network, {0}).output(probed) - expected) < calibration);
  }
  SECTION("3. For a small rotation, only the part across the reach counts: k cos θ") {
    CHECK_THAT(turn_of(single_target_output({.rotation = 1e-4}, probed), probed) / 1e-4,
               near(share(0, probed) * direction(probed).real(), 1e-5));
  }
  SECTION("4. At several targets, one combination of their overlaps leaves no error at any") {
    for (const double target : targets) {
      CHECK(std::abs(trained_output({}, targets, target) - direction(target - 30)) < 1e-14);
    }
  }
  SECTION("5. The network ends there, whatever its rate and the order") {
    const Vector2 expected = trained_output({}, targets, probed);
    const sim::PopulationNetwork hasty({.learning_rate = 1.3});
    CHECK(std::abs(trained(network, targets).output(probed) - expected) < calibration);
    CHECK(std::abs(trained(hasty, {40, 0, -100}).output(probed) - expected) < calibration);
  }
  SECTION("6. Cosine units span two modes, so the formula takes no third target") {
    CHECK_THROWS_AS(trained_output({{.cosine = {15}}}, targets, probed), OutOfReach);
  }
}

TEST_CASE("Tanaka's hyper-adaptation", "[derivation]") {
  const double second = GENERATE(-22.5, 22.5);
  const Vector2 left = direction(second - 30) - single_target_output({}, second);
  const Vector2 formula = analytics::hyper_adapted_output({}, second);

  SECTION("1. The second target has (z - 1)(exp(iΔ) - k) left to learn") {
    CHECK(std::abs(left - (direction(-30) - 1.0) * (direction(second) - share(0, second))) < 1e-14);
  }
  SECTION("2. The share k of that comes back to the first") {
    CHECK(std::abs(formula - direction(-30) - share(second, 0) * left) < 1e-14);
    const sim::PopulationNetwork network =
        trained(trained(sim::PopulationNetwork({}), {0}), {second});
    CHECK(std::abs(network.output(0.0) - formula) < calibration);
  }
  SECTION("3. From the clockwise side it turns the hand; from the other it mostly lengthens it") {
    CHECK((turn_of(formula, 0) > 35) == (second < 0));
    CHECK((std::abs(formula) > 1.1) == (second > 0));
  }
}

}  // namespace reachlab::test::derivations_population_training
