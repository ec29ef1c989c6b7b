// Claim: with n evenly spaced targets in random order, the population's mean error vector shrinks
// by the factor 1 - λμ/n each trial (behind Figs 3B and 4B of Tanaka et al. 2009).
#include <reachlab/analytics/population_learning.hpp>
#include <reachlab/sim/models/population.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_population_curve {

using analytics::rate_per_visit_factor;

// The output for 0°, averaged over every order of three trials.
Vector2 mean_over_orders(const sim::PopulationNetwork& network, int targets) {
  const int orders = targets * targets * targets;
  Vector2 sum;
  for (int order = 0; order < orders; ++order) {
    sim::PopulationNetwork learner = network;
    for (const int shown : {order, order / targets, order / targets / targets}) {
      const double target = 360.0 * (shown % targets) / targets;
      learner.learn(target, direction(target - 30) - learner.output(target));
    }
    sum += learner.output(0.0);
  }
  return sum / static_cast<double>(orders);
}

TEST_CASE("The population's mean learning curve", "[derivation]") {
  const analytics::PopulationCode code = analytics::gaussian_code(30);
  const auto k = [&](double x) {
    return analytics::mean_overlap(code, x) / analytics::mean_overlap(code, 0);
  };

  SECTION("1. The errors go as exp(iθ), which a sum over the targets' overlaps multiplies by μ") {
    Vector2 sum;
    for (const double target : sim::evenly_spaced(8)) {
      sum += k(target - 90) * direction(target);
    }
    CHECK(std::abs(sum - rate_per_visit_factor(code, 8) * direction(90)) < 1e-14);
  }
  SECTION("2. Each target comes with the chance 1/n, so the mean error keeps 1 - λμ/n") {
    const sim::PopulationNetwork network({.units = {sim::gaussian_units(30)}});
    for (const int targets : {1, 3, 8}) {
      CHECK(std::abs(mean_over_orders(network, targets) * direction(30) -
                     analytics::mean_relative_output({code}, targets, 3)) < 1e-7);
    }
  }
  SECTION("3. Neighbours at 90° add nothing to μ, and those at 45° over a half") {
    CHECK_THAT(rate_per_visit_factor(code, 4), within(1, 1e-6));
    CHECK_THAT(rate_per_visit_factor(code, 8), within(1 + std::sqrt(2) * k(45), 1e-3));
    CHECK(rate_per_visit_factor(code, 8) > 1.5);
  }
}

}  // namespace reachlab::test::derivations_population_curve
