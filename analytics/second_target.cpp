#include <reachlab/analytics/second_target.hpp>

#include <algorithm>
#include <cmath>
#include <reachlab/analytics/interference.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

// The second target's error is e2 = rest + a·e1, where `rest` is what ε → 0 learning would leave
// and e1, the first target's error, has a uniform direction.
namespace reachlab::analytics {
namespace {

double squared_rest(const TargetPair& pair, double initial_error) {
  return initial_error * std::norm(direction(pair.separation) - overlap(pair));
}

}  // namespace

Spread generalization_spread(const StationaryLaw& first, const TargetPair& pair,
                             double initial_error) {
  check_positive("error", initial_error);
  const double shared = square(overlap(pair));
  const Estimate mean = first.mean_noiseless_error();
  const Estimate variance = first.noiseless_error_variance();
  const double deviation = std::sqrt(shared * (2 * squared_rest(pair, initial_error) * mean.value +
                                               shared * variance.value)) /
                           initial_error;
  const double relative = std::max(mean.error / mean.value, variance.error / variance.value) / 2;
  return {.mean = {generalization(pair) - shared * mean.value / initial_error,
                   shared * mean.error / initial_error},
          .standard_deviation = {deviation, deviation * relative}};
}

Delay second_target_delay(const StationaryLaw& first, const TargetPair& pair,
                          double initial_error) {
  check_nonnegative("error", initial_error);
  const Learning& learning = first.learning();
  if (learning.reward.kind != RewardKind::binary) {
    throw InvalidArgument("reward", name_of(learning.reward.kind), "binary");
  }
  const double rest = std::sqrt(squared_rest(pair, initial_error));
  const double shared = overlap(pair);
  const auto mean_chance_to_the = [&](int power) {
    return first.mean_of([&](double first_error) {
      // The midpoint rule converges geometrically around a circle.
      const double swing = shared * std::sqrt(first_error);
      const int angles =
          8 + static_cast<int>(std::min(5 * std::sqrt(swing * rest) / learning.noise, 1e3));
      double sum = 0;
      for (int i = 0; i < angles; ++i) {
        const double error = std::norm(rest + swing * direction(180 * (i + 0.5) / angles));
        sum += std::pow(reward_probability({error, learning.target_size, learning.noise}), power);
      }
      return sum / angles;
    });
  };
  const Estimate rate = mean_chance_to_the(1);
  if (!(rate.value > rate.error)) {
    throw OutOfReach("the second target's reward is too rare for its rate to be resolved");
  }
  // The first term that the approximation drops is the sum of the chance's autocovariances, over
  // its mean.
  const double variance = std::max(0.0, mean_chance_to_the(2).value - square(rate.value));
  return {.presentations = {1 / rate.value, rate.error / rate.value / rate.value},
          .approximation_error = first.correlation_trials() * variance / rate.value};
}

}  // namespace reachlab::analytics
