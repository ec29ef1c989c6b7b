// The numerical solutions: values from a separate implementation, honest error estimates, and
// refusals.
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/core/checks.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::analytics_exact_solutions {

using namespace analytics;

TEST_CASE("The stationary law matches a separate implementation") {
  struct Known {
    Learning learning;
    double performance, noiseless_performance, mean_error, final_error;
  };
  for (const Known& known : {Known{{0.05, 0.1, 0.3}, 0.82767, 1, 0.008404, 0.01995},
                             Known{{0.05, 0.2, 0.3}, 0.44323, 1, 0.005349, 0.05918},
                             Known{{0.1, 0.1, 0.3}, 0.91064, 1, 0.022695, 0.03145},
                             Known{{0.02, 0.05, 0.3}, 0.89116, 1, 0.004138, 0.00659},
                             Known{{0.1, 0.2, 1}, 0.52337, 1, 0.05, 0.09374},
                             Known{{0.1, 0.2, 1.5}, 0.38644, 0.530, 0.10659, 0.13899}}) {
    const StationaryLaw law(known.learning);
    CHECK_THAT(law.performance().value, within(known.performance, 1e-5));
    CHECK_THAT(law.noiseless_performance().value, within(known.noiseless_performance, 1e-3));
    CHECK_THAT(law.mean_noiseless_error().value, near(known.mean_error, 1e-4));
    CHECK_THAT(law.final_error().value, within(known.final_error, 1e-5));
  }
}

TEST_CASE("The trials to the target match a separate implementation") {
  CHECK_THAT(trials_to_target({0.05, 0.1, 0.3}, paper_error).value, near(1066.86, 1e-4));
  CHECK_THAT(trials_to_target({0.05, 0.2, 0.3}, paper_error).value, near(45.136, 1e-4));
  CHECK_THAT(trials_to_target({0.1, 0.1, 0.3}, paper_error).value, near(84.91, 1e-4));
}

TEST_CASE("An error estimate covers the distance to a much finer solution", "[property]") {
  Draws draws(7);
  for (int i = 0; i < 8; ++i) {
    Learning coarse{draws.log_between(0.02, 0.15), draws.log_between(0.08, 0.3),
                    draws.log_between(0.2, 1.3)};
    Learning fine = coarse;
    coarse.tolerance = 0.1;
    fine.tolerance = 1e-6;
    CAPTURE(coarse.target_size, coarse.noise, coarse.learning_rate);
    const auto check_covers = [](Estimate rough, Estimate sharp) {
      CHECK(sharp.error <= 1e-6 * sharp.value);
      CHECK(std::abs(rough.value - sharp.value) <= rough.error + sharp.error);
    };
    check_covers(trials_to_target(coarse, paper_error), trials_to_target(fine, paper_error));
    check_covers(StationaryLaw(coarse).noiseless_performance(),
                 StationaryLaw(fine).noiseless_performance());
  }
}

TEST_CASE("Performance falls with the noise and with the learning rate", "[property]") {
  Draws draws(8);
  for (int i = 0; i < 8; ++i) {
    const Learning learning{draws.log_between(0.01, 0.2), draws.log_between(0.08, 0.3),
                            draws.between(0.1, 1.1)};
    const double performance = StationaryLaw(learning).performance().value;
    CHECK(StationaryLaw({learning.target_size, 1.1 * learning.noise, learning.learning_rate})
              .performance()
              .value < performance);
    CHECK(StationaryLaw({learning.target_size, learning.noise, 1.1 * learning.learning_rate})
              .performance()
              .value < performance);
  }
}

TEST_CASE("A smooth reward's learning curve is within its stated error of a far finer one") {
  const auto [smoothing, rate] =
      GENERATE(table<double, double>({{0.05, 0.3}, {0.02, 0.1}, {0.1, 1}}));
  Learning learning{0.05, 0.2, rate, {RewardKind::smooth, smoothing}};
  const std::vector<CurvePoint> usual = mean_learning_curve(learning, paper_error, 300);
  learning.tolerance = 1e-6;
  const std::vector<CurvePoint> fine = mean_learning_curve(learning, paper_error, 300);
  for (std::size_t trial = 0; trial < usual.size(); ++trial) {
    const auto& [error, hit, reward] = usual[trial];
    const auto& [fine_error, fine_hit, fine_reward] = fine[trial];
    CAPTURE(smoothing, rate, trial);
    REQUIRE_THAT(error.value, within(fine_error.value, error.error));
    REQUIRE_THAT(hit.value, within(fine_hit.value, hit.error));
    REQUIRE_THAT(reward.value, within(fine_reward.value, reward.error));
  }
}

TEST_CASE("The solutions say when they have no answer") {
  CHECK_THROWS_AS(StationaryLaw({0.1, 0.2, 2}), InvalidArgument);
  CHECK_THROWS_AS(trials_to_target({0.1, 0.2, 2.5}, paper_error), InvalidArgument);
  CHECK_THROWS_AS(StationaryLaw({0.1, 0.2, 0}), InvalidArgument);
  CHECK_THROWS_AS(StationaryLaw({0.1, 0.2, 0.3, {RewardKind::smooth, 0}}), InvalidArgument);
  CHECK_THROWS_AS(StationaryLaw({0.1, 0.2, 1e-9}), OutOfReach);
  CHECK(std::isinf(trials_to_target({0.02, 0.001, 0.3}, paper_error).value));
}

}  // namespace reachlab::test::analytics_exact_solutions
