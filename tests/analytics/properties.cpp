// Symmetry, monotonicity and limits of the closed forms, on seeded random inputs.
#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/core/checks.hpp>

#include "tests/support/bessel.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::analytics_properties {

using namespace analytics;

TEST_CASE("p1 is a probability that falls with the error and rises with the size", "[property]") {
  Draws draws(3);
  for (int i = 0; i < 500; ++i) {
    const Reach reach{i % 10 == 0 ? 0 : draws.log_between(1e-8, 4), draws.log_between(1e-8, 4),
                      draws.log_between(1e-4, 100)};
    CAPTURE(reach.error, reach.target_size, reach.noise);
    const double log_p1 = log_reward_probability(reach);
    REQUIRE(std::isfinite(log_p1));
    CHECK(log_p1 <= 0);
    CHECK(log_reward_probability({1.1 * reach.error + 1e-9 * reach.noise * reach.noise,
                                  reach.target_size, reach.noise}) <= log_p1);
    CHECK(log_reward_probability({reach.error, 1.1 * reach.target_size, reach.noise}) >= log_p1);
    // It has no unit of length.
    CHECK(log_reward_probability({16 * reach.error, 16 * reach.target_size, 4 * reach.noise}) ==
          log_p1);
    CHECK(std::isfinite(rewarded_noise(reach).mean_square));
    CHECK(rewarded_noise(reach).mean_along_error <= std::sqrt(reach.error) * (1 + 1e-9));
  }
}

TEST_CASE("Swapping the error and the size obeys Marcum's identity", "[property]") {
  Draws draws(4);
  for (int i = 0; i < 200; ++i) {
    const double a = draws.between(0.01, 6);
    const double b = draws.between(0.01, 6);
    CHECK_THAT(reward_probability({a * a, b * b, 1}) + reward_probability({b * b, a * a, 1}),
               within(1 - std::exp(-(a * a + b * b) / 2) * bessel_i(0, a * b), 1e-13));
  }
}

TEST_CASE("The overlap is even and periodic, and grows with the width", "[property]") {
  Draws draws(5);
  for (int i = 0; i < 300; ++i) {
    const double width = draws.log_between(1e-4, 100);
    const double separation = std::round(draws.between(0, 179 * 8)) / 8;
    CAPTURE(width, separation);
    const double a = overlap({separation, width});
    CHECK((a >= 0 && a <= 1));
    CHECK(overlap({-separation, width}) == a);
    CHECK(overlap({separation + 360e6, width}) == a);
    CHECK(overlap({separation + 1, width}) <= a);
    CHECK(overlap({separation, 1.1 * width}) >= a);
    CHECK(std::isfinite(overlap({separation, width, 100})));
    CHECK(half_width(1.1 * width) > half_width(width));
    CHECK(generalization({separation, width}) <= 1);
  }
}

TEST_CASE("Q changes sign once, and is lowest at its extremum or at 180 degrees", "[property]") {
  Draws draws(6);
  for (int i = 0; i < 200; ++i) {
    const Interferer network{draws.between(0.01, 1.99), draws.log_between(1e-4, 100)};
    CAPTURE(network.learning_rate, network.tuning_width);
    const auto q = [&](double separation) {
      return interference({separation, network.tuning_width}, network.learning_rate);
    };
    const double sign_change = interference_sign_change(network);
    const std::optional<double> extremum = interference_extremum(network);
    CHECK(extremum.has_value() == (network.tuning_width < critical_width(network.learning_rate)));
    for (int separation = 1; separation <= 180; separation += 7) {
      CHECK(q(separation) * (sign_change - separation) >= 0);
      CHECK(q(separation) >= q(extremum.value_or(180)));
    }
  }
}

TEST_CASE("A zero error stays zero, and a diverging one becomes infinite, not NaN", "[property]") {
  CHECK(noiseless_error({0, 3, 1e6}) == 0);
  CHECK(std::isinf(noiseless_error({1, 3, 1e6})));
  CHECK(noiseless_error({1, 1, 0}) == 1);
  CHECK_THAT(noiseless_error({1, 1e-18, 1e18}), near(std::exp(-2.0)));
  CHECK(std::isinf(squared_weight_norm({30, 3, 1e6})));
  CHECK(mean_update({0, 0.05, 0.1}) == 0);
  CHECK(first_reward_within({0, 1, 0.01}, 0) == 0);
  CHECK(first_reward_on({0, 1, 0.01}, 2) == 0);
}

TEST_CASE("Impossible arguments are refused by name", "[property]") {
  const double bad = GENERATE(0.0, -1.0, std::nan(""), std::numeric_limits<double>::infinity());
  CHECK_THROWS_WITH(reward_probability({0.1, 0.1, bad}),
                    "noise is " + to_text(bad) + "; it must be positive and finite");
  CHECK_THROWS_AS(log_reward_probability({0.1, bad, 0.1}), InvalidArgument);
  CHECK_THROWS_AS(reward_probability_chi_squared({0.1, bad, 0.1}), InvalidArgument);
  CHECK_THROWS_AS(best_noise({0.1, bad}), InvalidArgument);
  CHECK_THROWS_AS(half_width(bad), InvalidArgument);
  CHECK_THROWS_AS(overlap({0, bad}), InvalidArgument);
  CHECK_THROWS_AS(max_noiseless_error({bad, 0.1}), InvalidArgument);
}

}  // namespace reachlab::test::analytics_properties
