// Claim: over trials that are all alike, the two-rate model's mean is a constant plus two
// exponentials. A trial takes each process x to A·x − B·error, where the error is the rotation plus
// both processes. That is linear, so the mean follows the same rule without the noise.
#include <array>
#include <reachlab/analytics/two_rate.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_two_rate {

using analytics::SlowAndFast;
using analytics::Stretch;
using analytics::TwoRates;

SlowAndFast trial_by_trial(const TwoRates& learner, const Stretch& stretch, SlowAndFast state) {
  for (int trial = 0; trial < stretch.trials; ++trial) {
    const double hand = learner.initial_aim + state.slow + state.fast;
    const double error = stretch.feedback ? stretch.clamp.value_or(hand + stretch.rotation) : 0;
    state = {.slow = learner.slow_retention * state.slow - learner.slow_rate * error,
             .fast = learner.fast_retention * state.fast - learner.fast_rate * error};
  }
  return state;
}

double aim_of(const SlowAndFast& state) { return state.slow + state.fast; }

TEST_CASE("The mean curve of two rates", "[derivation]") {
  const TwoRates learner{
      .slow_rate = 0.05, .fast_rate = 0.3, .slow_retention = 0.99, .fast_retention = 0.7};
  const auto aim_after = [&](double trials) {
    return aim_of(two_rate_processes(learner, {.trials = trials, .rotation = 30}));
  };
  // Each process settles at B/(1 − A) times the error that is left.
  const double gain = 0.05 / 0.01 + 0.3 / 0.3;
  const double settled = -30 * gain / (1 + gain);

  SECTION("1. The aim settles where forgetting balances learning") {
    CHECK_THAT(aim_after(1e9), near(settled));
  }
  SECTION(
      "2. What is left obeys the recurrence of M's trace and determinant, so it has two modes") {
    const double trace = (0.99 - 0.05) + (0.7 - 0.3);
    const double determinant = (0.99 - 0.05) * (0.7 - 0.3) - 0.05 * 0.3;
    for (const double trials : {0, 3, 40}) {
      CHECK_THAT(aim_after(trials + 2) - settled,
                 near(trace * (aim_after(trials + 1) - settled) -
                          determinant * (aim_after(trials) - settled),
                      1e-10));
    }
  }
  SECTION("3. Under a clamp at 0° the processes fade apart, so opposed ones rebound") {
    const SlowAndFast state =
        two_rate_processes(learner, {.trials = 20, .clamp = 0}, {.slow = -10, .fast = 10});
    CHECK_THAT(state.slow, near(-10 * std::pow(0.99, 20)));
    CHECK_THAT(state.fast, near(10 * std::pow(0.7, 20), 1e-10));
  }
}

TEST_CASE("The closed form of two rates holds at equal, unit and zero eigenvalues too") {
  Draws draws(3);
  const auto share = [&] {
    const std::array special{0.0, 1.0, 0.5, 1e-12, 1 - 1e-12, 1 - 1e-7};
    const auto pick = static_cast<std::size_t>(draws.between(0, 9));
    return pick < special.size() ? special[pick] : draws.between(0, 1);
  };
  for (int sample = 0; sample < 4000; ++sample) {
    const TwoRates learner{.slow_rate = share() / 2,
                           .fast_rate = share() / 2,
                           .slow_retention = share(),
                           .fast_retention = share(),
                           .initial_aim = draws.between(-5, 5)};
    const Stretch stretch{.trials = std::floor(draws.log_between(1, 2000)),
                          .rotation = draws.between(-40, 40),
                          .clamp = sample % 3 == 0 ? std::optional(7.0) : std::nullopt,
                          .feedback = sample % 5 != 0};
    const SlowAndFast before{.slow = draws.between(-20, 20), .fast = draws.between(-20, 20)};
    const SlowAndFast found = two_rate_processes(learner, stretch, before);
    const SlowAndFast expected = trial_by_trial(learner, stretch, before);
    CAPTURE(learner.slow_rate, learner.fast_rate, learner.slow_retention, learner.fast_retention,
            stretch.trials);
    REQUIRE_THAT(found.slow, within(expected.slow, 1e-8));
    REQUIRE_THAT(found.fast, within(expected.fast, 1e-8));
  }
}

}  // namespace reachlab::test::derivations_two_rate
