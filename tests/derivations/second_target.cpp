// Claim (ours, an approximation): after one target is learned, the mean wait for a second target's
// first reward is one over its chance, averaged over the first target's stationary error.
#include <reachlab/analytics/interference.hpp>
#include <reachlab/analytics/second_target.hpp>
#include <reachlab/sim/simulate.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_second_target {

using namespace analytics;

TEST_CASE("The delay of the second target", "[derivation]") {
  const double size = 0.05;
  const double noise = 0.14;
  const StationaryLaw law({size, noise, 0.3});
  const TargetPair opposite{.separation = 180, .tuning_width = 1};
  const Delay delay = second_target_delay(law, opposite, paper_error);
  const double rest = paper_error * (1 - generalization(opposite));
  const double naive_wait = mean_first_reward({rest, size, noise});

  SECTION(
      "1. Learning the first target doubles the opposite one's error, which alone would give a "
      "wait of 19,749") {
    CHECK_THAT(naive_wait, within(19'749, 1));
  }
  SECTION(
      "2. The first error keeps wandering and passes on a of it; p1 is convex there, so that "
      "helps") {
    const double chance =
        law.mean_of([&](double error) {
             return circle_mean(
                 [&](double angle) {
                   return reward_probability(
                       {std::norm(std::sqrt(rest) +
                                  overlap(opposite) * std::polar(std::sqrt(error), angle)),
                        size, noise});
                 },
                 32);
           })
            .value;
    CHECK_THAT(delay.presentations.value, near(1 / chance, 1e-9));
    CHECK_THAT(delay.presentations.value, within(15'833, 1));
  }
  SECTION("3. Simulation agrees with the average, and not with the naive wait") {
    Moments waits;
    sim::simulate({.learner = {.noise = noise},
                   .targets = {0, 180},
                   .phases = {{.target_size = size, .presented = {0}, .stop = {.rewards = 200}},
                              {.target_size = size, .stop = {.rewards = 1, .watched = 1}}}},
                  {.realizations = 2000},
                  [&](const sim::Run& run) { waits.add(run.phases[1].trials / 2); });
    check_mean(waits, delay.presentations.value, naive_wait);
  }
  SECTION(
      "4. Averaging is right only if a reward is rare within the first error's correlation time") {
    CHECK(delay.holds());
    CHECK_FALSE(
        second_target_delay(law, {.separation = 40, .tuning_width = 1}, paper_error).holds());
  }
}

}  // namespace reachlab::test::derivations_second_target
