#include <reachlab/analytics/recursion.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

void check_recursion(const Recursion& recursion) {
  check_nonnegative("error", recursion.initial_error);
  check_nonnegative("learning rate", recursion.learning_rate);
  check_count("rewards", recursion.rewards, 0);
}

// (1 - η̄)^k, the share of the initial error vector that is left.
double share_left(double learning_rate, double rewards) {
  return learning_rate < 0.5 ? std::exp(rewards * std::log1p(-learning_rate))
                             : std::pow(1 - learning_rate, rewards);
}

// Zero stays zero, even where the factor has overflowed.
double times(double value, double factor) { return value == 0 ? 0 : value * factor; }

// η̄ Σ |1 - η̄|^i over i < k: the most that k landing points, each within 1 of the target's
// centre, can add to the length of the error.
double accumulated_scatter(double learning_rate, double rewards) {
  const double left = std::abs(share_left(learning_rate, rewards));
  if (learning_rate <= 1) {
    return 1 - left;
  }
  return learning_rate == 2 ? 2 * rewards : learning_rate * (1 - left) / (2 - learning_rate);
}

struct InputLayer {
  std::vector<double> activity;  // F(0)
  double first_harmonic = 0;     // f1
};

InputLayer input_layer(const WeightRecursion& network) {
  check_finite("rotation", network.rotation);
  check_recursion({0, network.learning_rate, network.rewards});
  check_positive("tuning width", network.tuning_width);
  check_count("neurons", network.neurons, 3, 1e6);
  check_positive("activity", network.activity);
  InputLayer layer;
  double mean_square = 0;
  for (int i = 0; i < network.neurons; ++i) {
    const double cos = direction(360.0 * i / network.neurons).real();
    layer.activity.push_back(std::exp((cos - 1) / network.tuning_width));
    mean_square += square(layer.activity.back()) / network.neurons;
    layer.first_harmonic += layer.activity.back() * cos / network.neurons;
  }
  const double peak = std::sqrt(network.activity / mean_square);
  for (double& activity : layer.activity) {
    activity *= peak;
  }
  layer.first_harmonic *= peak;
  return layer;
}

}  // namespace

bool recursion_converges(double learning_rate) { return learning_rate > 0 && learning_rate < 2; }

double noiseless_error(const Recursion& recursion) {
  check_recursion(recursion);
  return times(recursion.initial_error,
               square(share_left(recursion.learning_rate, recursion.rewards)));
}

double limit_rewarded_noise(const Recursion& recursion) {
  check_recursion(recursion);
  check_count("rewards", recursion.rewards, 1);
  return times(std::sqrt(recursion.initial_error),
               share_left(recursion.learning_rate, recursion.rewards - 1));
}

// e(k) = (1 - η̄)^k e(0) + d, where d sums the landing points u. Then |d| ≤ scatter·√ε always, and
// |E u| ≤ ε|e|/2σ² gives |E d| ≤ scatter·ε·max|e|/2σ².
double noiseless_error_bias(const Recursion& recursion, double target_size, double noise) {
  check_positive("noise", noise);
  const double longest =
      std::sqrt(std::max(recursion.initial_error, worst_case_error(recursion, target_size)));
  const double scatter = accumulated_scatter(recursion.learning_rate, recursion.rewards);
  return target_size * scatter *
         (scatter + times(longest, std::sqrt(noiseless_error(recursion))) / square(noise));
}

double worst_case_error(const Recursion& recursion, double target_size) {
  check_positive("target size", target_size);
  return square(std::sqrt(noiseless_error(recursion)) +
                std::sqrt(target_size) *
                    accumulated_scatter(recursion.learning_rate, recursion.rewards));
}

double max_noiseless_error(const ErrorBound& bound) {
  check_positive("learning rate", bound.learning_rate);
  check_positive("target size", bound.target_size);
  if (bound.learning_rate <= 1) {
    return bound.target_size;
  }
  if (bound.learning_rate < 2) {
    return bound.target_size * square(bound.learning_rate / (2 - bound.learning_rate));
  }
  return std::numeric_limits<double>::infinity();
}

std::vector<Vector2> weights(const WeightRecursion& recursion) {
  const InputLayer layer = input_layer(recursion);
  const Vector2 initial_error = direction(-recursion.rotation) - 1.0;
  const double learned = 1 - share_left(recursion.learning_rate, recursion.rewards);
  std::vector<Vector2> columns(recursion.neurons);
  for (int i = 0; i < recursion.neurons; ++i) {
    columns[i] = direction(360.0 * i / recursion.neurons) / layer.first_harmonic +
                 learned / recursion.activity * layer.activity[i] * initial_error;
  }
  return columns;
}

double squared_weight_norm(const WeightRecursion& recursion) {
  const double initial = recursion.neurons / square(input_layer(recursion).first_harmonic);
  const double left = share_left(recursion.learning_rate, recursion.rewards);
  return initial - recursion.neurons / recursion.activity *
                       times(squared_chord(recursion.rotation), (1 - left) * left);
}

}  // namespace reachlab::analytics
