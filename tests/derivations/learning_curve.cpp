// Claim (ours): carrying the chain's distribution forward gives the mean learning curve.
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/analytics/stationary.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_learning_curve {

using namespace analytics;

TEST_CASE("The mean learning curve", "[derivation]") {
  const Learning learning{.target_size = 0.05, .noise = 0.2, .learning_rate = 0.3};
  const std::vector<CurvePoint> curve = mean_learning_curve(learning, paper_error, 1500);
  const double p1 = reward_probability({paper_error, 0.05, 0.2});

  SECTION("1. On the first trial every learner has the initial error") {
    CHECK_THAT(curve[0].noiseless_error.value, near(paper_error));
    CHECK_THAT(curve[0].performance.value, near(p1));
    CHECK_THAT(curve[0].reward.value, near(p1, 1e-6));
  }
  SECTION("2. On the second, the share p1 has moved and the rest has not") {
    const double moved =
        mean_over_hits([](Vector2 xi) { return std::norm(std::sqrt(paper_error) - 0.3 * xi); },
                       paper_error, 0.05, 0.2);
    CHECK_THAT(curve[1].noiseless_error.value, near((1 - p1) * paper_error + moved, 1e-7));
  }
  SECTION("3. In the end the distribution is the stationary law") {
    CHECK_THAT(curve.back().performance.value,
               near(StationaryLaw(learning).performance().value, 1e-4));
  }
  SECTION(
      "4. At η̄ = 1 one reward makes the law uniform but for a start's trace, so the curve decays "
      "like (1 - p1)^t") {
    const std::vector<CurvePoint> slow = mean_learning_curve({0.05, 0.1, 1}, paper_error, 1001);
    const double waiting = 1 - first_reward_within({paper_error, 0.05, 0.1}, 1000);
    CHECK_THAT(slow.back().noiseless_error.value,
               near(waiting * paper_error + (1 - waiting) * 0.025, 1e-3));
  }
  SECTION("5. Counted in rewards, it approaches the paper's recursion with a bias of order ε") {
    const Recursion third{paper_error, 0.3, 3};
    const auto bias = [&](double size) {
      return mean_error_by_reward({size, 0.2, 0.3}, paper_error, 3).back().value -
             noiseless_error(third);
    };
    CHECK_THAT(bias(2e-4) / bias(1e-4), near(2, 0.01));
    CHECK(bias(1e-4) < noiseless_error_bias(third, 1e-4, 0.2));
  }
}

}  // namespace reachlab::test::derivations_learning_curve
