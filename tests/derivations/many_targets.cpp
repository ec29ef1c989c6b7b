// Claim (ours): what m evenly spaced targets, once learned, do to a test direction; and how far one
// learned target turns the reach to another. Darshan et al. 2014 simulate both (Figs 12A and S3B).
#include <reachlab/analytics/interference.hpp>
#include <reachlab/sim/network.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_many_targets {

using namespace analytics;

TEST_CASE("Generalization from evenly spaced targets", "[derivation]") {
  const int count = GENERATE(1, 2, 5);
  const double width = 0.4;
  const double test_direction = 50;
  sim::Network network({.learning_rate = 0.5, .tuning = {.width = width}});
  std::vector<Vector2> moved(count);
  for (int trial = 0; trial < 300 * count; ++trial) {
    const double target = 360.0 * (trial % count) / count;
    const Vector2 error = network.error(target, 30);
    network.update(network.input(target), error, 1);
    moved[trial % count] += 0.5 * error;
  }

  SECTION(
      "1. The task looks the same from each target, so the summed updates differ only by a turn") {
    CHECK(std::abs(moved.back() - moved.front() * direction(360.0 * (count - 1) / count)) < 1e-12);
  }
  SECTION(
      "2. Through the overlaps, together they remove the first target's error, which fixes their "
      "size") {
    Vector2 transfer = 0;
    for (int i = 0; i < count; ++i) {
      transfer += overlap({360.0 * i / count, width}) * direction(360.0 * i / count);
    }
    CHECK(std::abs(moved.front() * transfer - (direction(-30) - 1.0)) < 1e-12);
  }
  SECTION("3. The same sum, seen from the test direction, gives G.E.") {
    CHECK_THAT(1 - std::norm(network.error(test_direction, 30)) / paper_error,
               near(generalization_from_many(count, test_direction, width), 1e-11));
    CHECK_THAT(generalization_from_many(1, test_direction, width),
               near(generalization({test_direction, width})));
  }
}

TEST_CASE("The turn of the reach to another target", "[derivation]") {
  const TargetPair pair{.separation = 40, .tuning_width = 1};
  sim::Network network({.learning_rate = 1});
  network.update(network.input(0), network.error(0, 30), 1);
  const Vector2 output =
      network.output(network.input(pair.separation)) * direction(-pair.separation);

  SECTION("1. It is the angle of the moved output") {
    CHECK_THAT(-to_degrees(std::arg(output)), near(reach_angle_change(pair, 30)));
  }
  SECTION("2. The angle is harmonic, so scatter of uniform direction leaves its mean alone") {
    CHECK_THAT(circle_mean([&](double angle) { return std::arg(output + std::polar(0.3, angle)); }),
               near(std::arg(output)));
  }
  SECTION("3. For a small rotation it is γ a cos Δθ") {
    CHECK_THAT(reach_angle_change(pair, 1e-4),
               near(1e-4 * overlap(pair) * direction(40).real(), 1e-5));
  }
}

}  // namespace reachlab::test::derivations_many_targets
