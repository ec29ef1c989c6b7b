// Claim: G.E. = 2a cos Δθ - a² for a vanishing target (Darshan et al. 2014, Eqs. 18 and 19). Steps
// 4 and 5, for a finite target, are ours.
#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/second_target.hpp>
#include <reachlab/sim/network.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_generalization {

using namespace analytics;

TEST_CASE("Eq. 19: generalization", "[derivation]") {
  const auto [degrees, known_mean] =
      GENERATE(std::pair(0.0, 0.9367), std::pair(45.0, 0.4110), std::pair(180.0, -1.0820));
  const double separation = degrees;
  const TargetPair pair{.separation = separation, .tuning_width = 1};
  const double a = overlap(pair);
  sim::Network network({.learning_rate = 1});
  const Vector2 own = network.error(0, 30);
  const Vector2 other = network.error(separation, 30);
  network.update(network.input(0), own, 1);
  const Vector2 rest = network.error(separation, 30);

  SECTION("1. The two initial errors are equally long, and Δθ apart") {
    CHECK(std::abs(other - own * direction(separation)) < 1e-14);
  }
  SECTION("2. Removing the first target's error moves the other output by a times it") {
    CHECK(std::abs(rest - (other - a * own)) < 1e-14);
  }
  SECTION("3. The law of cosines then gives Eq. 19") {
    CHECK_THAT(1 - std::norm(rest) / paper_error, near(generalization(pair)));
  }

  const StationaryLaw law({.target_size = 0.1, .noise = 0.14, .learning_rate = 0.3});
  const Spread spread = generalization_spread(law, pair, paper_error);
  const auto over_learners = [&](const Function& of_generalization) {
    return law
        .mean_of([&](double error) {
          return circle_mean(
              [&](double angle) {
                return of_generalization(
                    1 - std::norm(rest + a * std::polar(std::sqrt(error), angle)) / paper_error);
              },
              8);
        })
        .value;
  };
  SECTION("4. A finite target keeps an error of uniform direction, of which a is passed on") {
    CHECK_THAT(over_learners([](double g) { return g; }), near(spread.mean.value, 1e-9));
    CHECK_THAT(spread.mean.value, within(known_mean, 1e-4));
  }
  SECTION("5. The same average gives the spread") {
    CHECK_THAT(
        std::sqrt(over_learners([&](double g) { return std::pow(g - spread.mean.value, 2); })),
        near(spread.standard_deviation.value, 1e-9));
  }
}

}  // namespace reachlab::test::derivations_generalization
