// Claim (ours): the mean number of trials until E0 < ε solves T(s) = 1/p1(s) + E[T(s') | reward].
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/reward_probability.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_trials_to_target {

using namespace analytics;

TEST_CASE("The mean number of trials to the target", "[derivation]") {
  const double size = 0.05;
  const double noise = 0.2;

  SECTION("1. Inside the target there is nothing to wait for") {
    CHECK(trials_to_target({size, noise, 0.3}, 0.9 * size).value == 0);
  }
  SECTION("2. At η̄ = 1 the first reward ends it, so only the wait 1/p1 is left") {
    CHECK_THAT(trials_to_target({size, noise, 1}, paper_error).value,
               near(mean_first_reward({paper_error, size, noise}), 1e-6));
  }
  SECTION("3. Otherwise add the mean time from where the reward leads") {
    // From this far out no reward ends inside the target, so the integrand has no jump.
    const Learning learning{size, noise, 0.3};
    const double start = 0.4;
    std::vector<double> table;
    for (int i = 0; i <= 16; ++i) {
      table.push_back(trials_to_target(learning, std::pow(0.37 + 0.01 * i, 2)).value);
    }
    const auto interpolated = [&](double length) {
      const double place = (length - 0.37) / 0.01;
      const auto below = static_cast<std::size_t>(place);
      return std::lerp(table.at(below), table.at(below + 1), place - std::floor(place));
    };
    const double onward = mean_over_hits(
        [&](Vector2 xi) { return interpolated(std::abs(std::sqrt(start) - 0.3 * xi)); }, start,
        size, noise);
    CHECK_THAT(trials_to_target(learning, start).value,
               near((1 + onward) / reward_probability({start, size, noise}), 1e-3));
  }
  SECTION("4. Where rewards are rare, the first wait is nearly all of it") {
    const double trials = trials_to_target({0.02, 0.05, 0.3}, paper_error).value;
    CHECK_THAT(trials, near(mean_first_reward({paper_error, 0.02, 0.05}), 1e-4));
    CHECK_THAT(trials, near(7.3594e13, 1e-5));
  }
}

}  // namespace reachlab::test::derivations_trials_to_target
