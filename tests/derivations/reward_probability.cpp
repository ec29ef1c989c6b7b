// Claim: the chance of a reward is the Bessel integral of Darshan et al. 2014, Eq. 10, and that is
// a noncentral χ² distribution function. Read beside docs/theory.md, "The chance of a reward".
#include <reachlab/analytics/reward_probability.hpp>

#include "tests/support/bessel.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_reward_probability {

using namespace analytics;

TEST_CASE("Eq. 10: the chance of a reward", "[derivation]") {
  const double noise = GENERATE(0.1, 0.3);
  const double size = 0.05;
  const double variance = noise * noise;
  const double distance = std::sqrt(paper_error);
  const Reach reach{.error = paper_error, .target_size = size, .noise = noise};
  const double p1 = reward_probability(reach);

  SECTION("1. A rotation by γ leaves the cursor 2(1 - cos γ) from the target, squared") {
    CHECK_THAT(std::norm(direction(30) - direction(0)), near(paper_error));
    CHECK_THAT(squared_chord(30), near(2 * (1 - std::cos(pi / 6))));
  }
  SECTION("2. p1 is the Gaussian's integral over the noise that lands in the target") {
    CHECK_THAT(mean_over_hits([](Vector2) { return 1; }, paper_error, size, noise), near(p1, 1e-8));
  }
  SECTION(
      "3. Around a circle of radius r about the target, the Gaussian averages to a Bessel "
      "function") {
    const double r = 0.2;
    const double mean = circle_mean(
        [&](double angle) { return gaussian_density(distance - std::polar(r, angle), noise); });
    CHECK_THAT(2 * pi * variance * mean, near(std::exp(-(paper_error + r * r) / (2 * variance)) *
                                              bessel_i(0, r * distance / variance)));
  }
  SECTION("4. What is left is the integral over r, as printed") {
    const double integral = simpson(
        [&](double r) {
          return std::exp(-r * r / (2 * variance)) * bessel_i(0, r * distance / variance) * r;
        },
        0, std::sqrt(size));
    CHECK_THAT(std::exp(-paper_error / (2 * variance)) / variance * integral, near(p1, 1e-8));
  }
  SECTION(
      "5. E/σ² is a sum of two squared normals, so p1 is a noncentral χ² distribution function") {
    CHECK_THAT(reward_probability_chi_squared(reach), near(p1));
  }
  SECTION("6. On the target, the Bessel function is 1 and the integral is elementary") {
    CHECK_THAT(reward_probability({.error = 0, .target_size = size, .noise = noise}),
               near(1 - std::exp(-size / (2 * variance))));
  }
  SECTION("7. For a wedge (ours), integrate the Gaussian along each ray instead") {
    for (const double rotation : {0.0, -30.0, 175.0}) {
      const double rays = simpson(
          [&](double degrees) {
            return simpson(
                [&](double r) {
                  return r * gaussian_density(r * direction(degrees) - 1.0, 3 * noise);
                },
                0, 9, 2000);
          },
          rotation - 10, rotation + 10, 40);
      CHECK_THAT(wedge_probability({rotation, 10, 3 * noise}), near(to_radians(rays), 1e-5));
    }
    CHECK_THAT(wedge_probability({50, 180, noise}), near(1));
  }
  SECTION("8. A tiny target is hit with its area times the density at its centre") {
    CHECK_THAT(reward_probability({.error = paper_error, .target_size = 1e-14, .noise = noise}),
               near(pi * 1e-14 * gaussian_density(distance, noise), 1e-9));
  }
}

}  // namespace reachlab::test::derivations_reward_probability
