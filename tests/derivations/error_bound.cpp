// Claim: after learning, E0 stays below E_max (Darshan et al. 2014, Eqs. 15 to 17).
#include <reachlab/analytics/recursion.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_error_bound {

using namespace analytics;

TEST_CASE("E_max: the bound on the noiseless error", "[derivation]") {
  const double rate = GENERATE(0.3, 1.0, 1.5);
  const double size = 0.1;
  const double radius = std::sqrt(size);
  const auto after = [&](Vector2 error, Vector2 landing) {
    return error - rate * (error - landing);
  };
  const auto worst_length = [&](double length) {
    return std::abs(1 - rate) * length + rate * radius;
  };
  const double bound = max_noiseless_error({.learning_rate = rate, .target_size = size});

  SECTION(
      "1. A reward lands at some u in the target, and leaves (1 - η̄)e + η̄u: by the triangle "
      "inequality, no more than this") {
    Draws draws(1);
    for (int i = 0; i < 200; ++i) {
      const Vector2 error = std::polar(draws.between(0, 1), draws.between(0, 2 * pi));
      const Vector2 landing = std::polar(draws.between(0, radius), draws.between(0, 2 * pi));
      CHECK(std::abs(after(error, landing)) <= worst_length(std::abs(error)));
    }
  }
  SECTION("2. Equality holds on the rim: on the near side for η̄ < 1, on the far side above") {
    CHECK_THAT(std::abs(after(0.5, rate < 1 ? radius : -radius)), near(worst_length(0.5)));
  }
  SECTION("3. Repeating that is the worst case") {
    CHECK_THAT(std::sqrt(worst_case_error({0.25, rate, 3}, size)),
               near(worst_length(worst_length(worst_length(0.5)))));
  }
  SECTION("4. E_max is its fixed point, and its limit") {
    CHECK_THAT(worst_length(std::sqrt(bound)), near(std::sqrt(bound)));
    CHECK_THAT(worst_case_error({paper_error, rate, 200}, size), near(bound));
    CHECK_THAT(bound, near(rate <= 1 ? size : size / std::pow(2 / rate - 1, 2)));
  }
  SECTION("5. From η̄ = 2 there is no fixed point: each reward can add the target's diameter") {
    CHECK_THAT(std::sqrt(worst_case_error({0, 2, 10}, size)), near(10 * 2 * radius));
    CHECK(std::isinf(max_noiseless_error({2, size})));
  }
}

}  // namespace reachlab::test::derivations_error_bound
