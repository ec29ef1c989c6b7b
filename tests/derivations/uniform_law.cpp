// Claim: at η̄ = 1, E0 is uniform on (0, ε). Darshan et al. 2014 state it and omit the proof;
// this proof is ours.
#include <reachlab/analytics/stationary.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_uniform_law {

using analytics::StationaryLaw;

TEST_CASE("The uniform law at a learning rate of 1", "[derivation]") {
  const double noise = GENERATE(0.05, 0.2, 2.0);
  const double size = 0.1;
  const auto inside = [&](Vector2 error) { return std::norm(error) < size; };
  // The density of a move: the noise must be from - to, and the trial must be rewarded.
  const auto move = [&](Vector2 from, Vector2 to) {
    const Vector2 xi = from - to;
    return inside(from - xi) ? gaussian_density(xi, noise) : 0;
  };
  const Vector2 here(0.1, 0.05);
  const Vector2 there(-0.02, 0.2);

  SECTION(
      "1. The new error e - ξ is the cursor's miss itself, so a move is taken exactly when it ends "
      "in the target") {
    CHECK(move(here, there) > 0);
    CHECK(move(here, 2.0 * there) == 0);
  }
  SECTION("2. The noise is symmetric, so inside the target a move is as likely as its reverse") {
    CHECK_THAT(move(here, there), near(move(there, here)));
  }
  SECTION(
      "3. That is detailed balance for the uniform law on the disc (Metropolis): inflow equals "
      "outflow") {
    const double inflow = simpson(
        [&](double radius) {
          return 2 * pi * radius *
                 circle_mean([&](double angle) { return move(std::polar(radius, angle), 0.1); });
        },
        0, std::sqrt(size));
    CHECK_THAT(inflow, near(mean_over_hits([](Vector2) { return 1; }, 0.01, size, noise), 1e-7));
  }
  SECTION("4. Area grows as the squared radius, so E0 is uniform, whatever the noise") {
    const StationaryLaw law({.target_size = size, .noise = noise, .learning_rate = 1});
    CHECK_THAT(law.probability_below(0.3 * size).value, near(0.3, 1e-4));
    CHECK_THAT(law.mean_noiseless_error().value, near(size / 2, 1e-4));
    CHECK_THAT(law.noiseless_error_variance().value, near(size * size / 12, 1e-4));
  }
}

}  // namespace reachlab::test::derivations_uniform_law
