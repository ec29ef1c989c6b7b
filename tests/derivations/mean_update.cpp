// Claim: the rule of Darshan et al. 2014, Eq. 8, climbs the chance of a reward on average.
// The closed form is ours.
#include <reachlab/analytics/reward_probability.hpp>

#include "tests/support/bessel.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_mean_update {

using namespace analytics;

TEST_CASE("The mean update follows the gradient of p1", "[derivation]") {
  const double error = GENERATE(0.01, paper_error);
  const double size = 0.05;
  const double noise = 0.15;
  const Reach reach{error, size, noise};
  const auto mean = [&](const std::function<double(Vector2)>& of_noise) {
    return mean_over_hits(of_noise, error, size, noise);
  };
  const double along = mean([](Vector2 xi) { return xi.real(); });

  SECTION("1. By symmetry E[Rξ] has no part across the error") {
    CHECK_THAT(mean([](Vector2 xi) { return xi.imag(); }), within(0, 1e-15));
  }
  SECTION("2. Stein's identity: along the error it is σ² times the gain in p1 from moving closer") {
    const double gain = -slope(
        [&](double s) {
          return reward_probability({s * s, size, noise});
        },
        std::sqrt(error));
    CHECK_THAT(along, near(noise * noise * gain, 1e-7));
  }
  SECTION("3. Moving the output changes p1 only at the rim, whose integral is a Bessel function") {
    const double rim = std::sqrt(size) * std::exp(-(error + size) / (2 * noise * noise)) *
                       bessel_i(1, std::sqrt(error * size) / (noise * noise));
    CHECK_THAT(along, near(rim, 1e-8));
    CHECK_THAT(mean_update(reach), near(rim));
  }
  SECTION("4. Dividing by p1 gives the moments of the noise on a rewarded trial") {
    const double p1 = reward_probability(reach);
    CHECK_THAT(rewarded_noise(reach).mean_along_error, near(along / p1, 1e-8));
    CHECK_THAT(rewarded_noise(reach).mean_square,
               near(mean([](Vector2 xi) { return std::norm(xi); }) / p1, 1e-8));
  }
}

}  // namespace reachlab::test::derivations_mean_update
