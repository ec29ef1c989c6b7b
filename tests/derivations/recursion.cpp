// Claim: for a vanishing target, each reward removes the share η̄ of the error vector (Darshan et
// al. 2014, Eqs. 11 to 14).
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/sim/network.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_recursion {

using namespace analytics;

TEST_CASE("Eqs. 11 to 14: learning a vanishing target", "[derivation]") {
  const double rate = GENERATE(0.3, 1.5);
  const double rotation = 30;
  sim::Network network({.learning_rate = rate});
  const std::vector<double> input = network.input(0);
  const Vector2 first_error = network.error(0, rotation);
  const auto reward = [&](int times) {
    Vector2 noise;
    for (int i = 0; i < times; ++i) {
      noise = network.error(0, rotation);
      network.update(input, noise, 1);
    }
    return noise;
  };

  SECTION("1. The weights of Eq. 9 reach every target, once Eq. 4 divides by N") {
    CHECK(std::abs(network.output(network.input(47)) - direction(47)) < 1e-14);
  }
  SECTION("2. Eq. 11: a point target is hit only by noise that equals the error") {
    CHECK(sim::cursor_error(network.output(input) + first_error, 0, rotation) < 1e-28);
  }
  SECTION("3. Eq. 12: the update moves the output by ηα ξ, which leaves (1 - η̄) of the error") {
    reward(1);
    CHECK(std::abs(network.error(0, rotation) - (1 - rate) * first_error) < 1e-14);
  }
  SECTION("4. So the k-th noise has the exponent k - 1, and the squared error 2k") {
    const Recursion fifth{.initial_error = paper_error, .learning_rate = rate, .rewards = 5};
    CHECK_THAT(dot(reward(5), first_error) / std::abs(first_error),
               near(limit_rewarded_noise(fifth)));
    CHECK_THAT(std::norm(network.error(0, rotation)), near(noiseless_error(fifth), 1e-11));
  }
  SECTION("5. The updates are a geometric series, which gives W(k) and its norm") {
    reward(3);
    const WeightRecursion third{.rotation = rotation, .learning_rate = rate, .rewards = 3};
    CHECK(std::abs(network.weights()[7] - weights(third)[7]) < 1e-13);
    CHECK_THAT(network.squared_weight_norm(), near(squared_weight_norm(third)));
  }
  SECTION("6. Eq. 14: the norm returns to its first value") {
    const double first_norm = network.squared_weight_norm();
    reward(200);
    CHECK_THAT(network.squared_weight_norm(), near(first_norm));
  }
  SECTION("7. Eq. 13: the series converges for 0 < η̄ < 2") {
    CHECK(recursion_converges(rate));
    CHECK_FALSE(recursion_converges(2));
    CHECK(noiseless_error({paper_error, 2, 1001}) == paper_error);
    CHECK(noiseless_error({paper_error, 2.1, 100}) > 1e6);
  }
}

}  // namespace reachlab::test::derivations_recursion
