// Claim: p1 is largest where I1(z)/I0(z) = √(ε/E0), with z = √(ε E0)/σ². The paper draws the
// maximum (Darshan et al. 2014, Fig 2F); the condition is ours.
#include <reachlab/analytics/reward_probability.hpp>

#include "tests/support/bessel.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_best_noise {

using namespace analytics;

TEST_CASE("The best noise", "[derivation]") {
  const double size = 0.05;
  const auto p1 = [&](double noise) { return reward_probability({paper_error, size, noise}); };
  const double best = *best_noise({.error = paper_error, .target_size = size});

  SECTION("1. The slope of p1 in σ is a flux through the target's rim") {
    const double noise = 0.2;
    const double variance = noise * noise;
    const double z = std::sqrt(size * paper_error) / variance;
    const double flux =
        std::sqrt(size) / (variance * noise) * std::exp(-(paper_error + size) / (2 * variance)) *
        (std::sqrt(paper_error) * bessel_i(1, z) - std::sqrt(size) * bessel_i(0, z));
    CHECK_THAT(slope(p1, noise), near(flux, 1e-7));
  }
  SECTION("2. It vanishes where the bracket does, and that is a maximum") {
    const double z = std::sqrt(size * paper_error) / (best * best);
    CHECK_THAT(bessel_i(1, z) / bessel_i(0, z), near(std::sqrt(size / paper_error)));
    CHECK(p1(best) > std::max(p1(0.999 * best), p1(1.001 * best)));
    CHECK_THAT(best, within(0.34726, 5e-6));
  }
  SECTION("3. I1/I0 stays below 1, so from inside the target there is no root") {
    CHECK_FALSE(best_noise({.error = size, .target_size = size}));
    CHECK_FALSE(best_noise({.error = 0, .target_size = size}));
  }
  SECTION("4. The limits are √(E0/2) for a tiny target, and √(E0 - ε) just outside the rim") {
    CHECK_THAT(*best_noise({.error = 1, .target_size = 1e-10}), near(std::sqrt(0.5), 1e-9));
    CHECK_THAT(*best_noise({.error = 1, .target_size = 1 - 1e-6}), near(1e-3, 1e-5));
  }
}

}  // namespace reachlab::test::derivations_best_noise
