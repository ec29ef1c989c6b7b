// With x = ε/σ² and λ = E0/σ², let qₙ = exp(-(x + λ)/2) (x/λ)^(n/2) Iₙ(√(xλ)). Then M = q₁ e, and
// the gradient of qₙ is (qₙ₊₁ - qₙ) e/σ². So three Bessel functions give every derivative.
#include "slow/update_law.hpp"

#include <cmath>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

namespace reachlab::analytics {

void check_slow_learner(const SlowLearner& learner) {
  check_between("noise", learner.noise, 1e-6, 1e6);
  check_between("motor noise", learner.motor_noise, 0, 1e6);
  check_between("learning rate", learner.learning_rate, 0, 1e6);
}

UpdateLaw update_law(const SlowLearner& learner, double error, double target_size) {
  const double noise = std::hypot(learner.noise, learner.motor_noise);
  const double variance = square(noise);
  const double log_chance =
      log_reward_probability({.error = error, .target_size = target_size, .noise = noise});
  const double size = target_size / variance;
  const double argument = std::sqrt(size * error / variance);
  const double peak =
      std::exp(-square(std::sqrt(error) - std::sqrt(target_size)) / (2 * variance) - log_chance);
  // Of a rewarded miss of the aim, this share is the noise that is learned from.
  const double share = square(learner.noise) / variance;
  const auto q = [&](int n) {
    return share * peak * std::pow(size, n) * reduced_bessel_i(n, argument);
  };
  const double first = q(1);
  const double second = q(2);
  return {.log_chance = log_chance,
          .pull = first,
          .bend = (second - first) / variance,
          .twist = (q(3) - 2 * second + first) / square(variance),
          .variance = variance,
          .learned = square(learner.noise)};
}

// The rule changes over a distance σ, and faster where rewards are rare: the second term is the
// variance of log p1 over learners.
double UpdateLaw::scatter(double error, double along, double trace) const {
  return trace / variance + square(pull / learned) * error * along;
}

}  // namespace reachlab::analytics
