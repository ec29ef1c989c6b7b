// Claim (ours): the length of the noiseless error is a Markov chain, and its stationary law gives
// the performance and the final error that Darshan et al. 2014 simulate.
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/analytics/stationary.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_stationary_law {

using namespace analytics;

TEST_CASE("The stationary law", "[derivation]") {
  const double rate = GENERATE(0.3, 1.5);
  const double size = 0.1;
  const double noise = 0.2;
  const StationaryLaw law({.target_size = size, .noise = noise, .learning_rate = rate});

  SECTION(
      "1. Turning the error and the noise together changes no length, so the length alone is the "
      "state") {
    const Vector2 error(0.3, 0.1);
    const Vector2 xi(0.2, -0.1);
    const Vector2 turn = direction(70);
    CHECK_THAT(std::norm(turn * error - turn * xi), near(std::norm(error - xi)));
    CHECK_THAT(std::abs(turn * error - rate * turn * xi), near(std::abs(error - rate * xi)));
  }
  SECTION("2. Stationary means that one more trial changes the mean of no function of E0") {
    const auto function = [](double error) { return std::cos(10 * error); };
    const auto change = [&](double error) {
      return mean_over_hits(
          [&](Vector2 xi) {
            return function(std::norm(std::sqrt(error) - rate * xi)) - function(error);
          },
          error, size, noise);
    };
    CHECK(std::abs(law.mean_of(change).value) <
          1e-5 * law.mean_of([&](double error) { return std::abs(change(error)); }).value);
  }
  SECTION("3. Performance (Eq. 25) is the mean of p1 over the law") {
    CHECK_THAT(law.performance().value, near(law.mean_of([&](double error) {
                                                  return reward_probability({error, size, noise});
                                                })
                                                 .value));
  }
  SECTION("4. Noiseless performance (Eq. 26) is the law's mass inside the target") {
    const double inside =
        simpson([&](double error) { return law.density(error).value; }, 0, size * (1 - 1e-9));
    CHECK_THAT(law.noiseless_performance().value, near(inside, 1e-3));
    CHECK_THAT(law.noiseless_performance().value, near(law.probability_below(size).value, 1e-4));
  }
  SECTION("5. The final error is the size of a target that half of all trials would hit") {
    const double median = law.final_error().value;
    CHECK_THAT(law.mean_of([&](double error) {
                    return reward_probability({error, median, noise});
                  })
                   .value,
               near(0.5));
  }
  SECTION("6. For a tiny target the landing point is uniform in it, so ⟨E0⟩ = η̄ε/(2(2 - η̄))") {
    CHECK_THAT(StationaryLaw({1e-8, noise, rate}).mean_noiseless_error().value,
               near(rate * 1e-8 / (2 * (2 - rate)), 1e-4));
  }
}

TEST_CASE("The stationary law under a soft reward", "[derivation]") {
  const double rate = 0.3;
  const double noise = 0.1;
  const RewardKind kind = GENERATE(RewardKind::smooth, RewardKind::stochastic);

  SECTION(
      "1. A smooth reward scales the step, and a stochastic one its chance; the law is still at "
      "rest") {
    const StationaryLaw law({0.05, noise, rate, {kind, 0.05}});
    const auto change = [&](double error) {
      // A target of size 1 holds all the noise that matters.
      return mean_over_hits(
          [&](Vector2 xi) {
            const double reward =
                1 / (1 + std::exp((std::norm(std::sqrt(error) - xi) - 0.05) / 0.05));
            return kind == RewardKind::smooth
                       ? std::norm(std::sqrt(error) - rate * reward * xi) - error
                       : reward * (std::norm(std::sqrt(error) - rate * xi) - error);
          },
          error, 1, noise);
    };
    CHECK(std::abs(law.mean_of(change).value) < 1e-4 * rate * rate * noise * noise);
  }
  SECTION("2. As the smoothing vanishes, the binary law returns") {
    CHECK_THAT(StationaryLaw({0.05, noise, rate, {kind, 1e-6}}).performance().value,
               near(StationaryLaw({0.05, noise, rate}).performance().value, 1e-4));
  }
}

}  // namespace reachlab::test::derivations_stationary_law
