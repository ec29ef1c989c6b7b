// Claim: the trial of the first reward is geometric (Darshan et al. 2014, after Eq. 10).
#include <reachlab/analytics/reward_probability.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_first_reward {

using namespace analytics;

TEST_CASE("The first reward is geometric", "[derivation]") {
  const Reach reach{.error = paper_error, .target_size = 0.05, .noise = 0.2};
  const double p1 = reward_probability(reach);

  SECTION("1. Misses change nothing, so a first reward on trial n is n - 1 misses and a hit") {
    CHECK_THAT(first_reward_on(reach, 1), near(p1));
    CHECK_THAT(first_reward_on(reach, 4), near((1 - p1) * (1 - p1) * (1 - p1) * p1));
  }
  SECTION("2. Summing over trials gives the distribution function, and the mean 1/p1") {
    double chance = 0;
    double mean = 0;
    for (int trial = 1; trial <= 1000; ++trial) {
      chance += trial <= 30 ? first_reward_on(reach, trial) : 0;
      mean += trial * first_reward_on(reach, trial);
    }
    CHECK_THAT(first_reward_within(reach, 30), near(chance));
    CHECK_THAT(mean_first_reward(reach), near(mean, 1e-10));
  }
  SECTION(
      "3. For rare rewards it is n·p1: 1.36e-6 for the paper's unshaped task, where it prints "
      "1e-8") {
    const Reach hard{.error = paper_error, .target_size = 0.02, .noise = 0.05};
    CHECK_THAT(reward_probability(hard), near(1.35880338228e-14, 1e-11));
    CHECK_THAT(first_reward_within(hard, 1e8), near(1e8 * reward_probability(hard), 1e-6));
  }
}

}  // namespace reachlab::test::derivations_first_reward
