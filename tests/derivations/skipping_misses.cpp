// Claim (ours): waiting for noise in a sector around the target, and testing it against the target,
// is the same process as stepping through every trial. It never uses p1.
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/sim/simulate.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_skipping_misses {

TEST_CASE("Skipping misses exactly", "[derivation]") {
  const double size = 0.05;
  const double noise = 0.1;
  const double distance = std::sqrt(paper_error);
  const double radius = std::sqrt(size);
  const double half_angle = std::asin(radius / distance);
  const auto beyond = [&](double length) {
    return std::exp(-length * length / (2 * noise * noise));
  };
  const double sector = half_angle / pi * (beyond(distance - radius) - beyond(distance + radius));
  const double p1 = analytics::reward_probability({paper_error, size, noise});

  SECTION("1. All noise that hits lies within a range of lengths and of angles") {
    for (int degrees = 0; degrees < 360; degrees += 5) {
      const Vector2 xi = distance + radius * direction(degrees);
      CHECK(std::abs(std::abs(xi) - distance) <= radius + 1e-15);
      CHECK(std::abs(std::arg(xi)) <= half_angle);
    }
  }
  SECTION("2. Length and angle are independent, so that sector's probability is elementary") {
    CHECK_THAT(simpson(
                   [&](double length) {
                     return 2 * half_angle * length * gaussian_density(length, noise);
                   },
                   distance - radius, distance + radius),
               near(sector, 1e-7));
  }
  SECTION("3. A good share of the sector's noise hits") { CHECK(p1 / sector > 0.3); }
  SECTION("4. A geometric number of geometric waits is geometric, with the mean 1/p1") {
    Moments waits;
    sim::simulate(
        {.learner = {.noise = noise}, .phases = {{.target_size = size, .stop = {.rewards = 1}}}},
        {.realizations = 2'000'000, .engine = sim::Engine::skip},
        [&](const sim::Run& run) { waits.add(run.phases[0].trials); });
    check_mean(waits, 1 / p1, 1.01 / p1);
  }
}

}  // namespace reachlab::test::derivations_skipping_misses
