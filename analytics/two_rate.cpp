// A trial is x ← Mx + u, so n of them give Mⁿx + (1 + M + … + Mⁿ⁻¹)u. Any function of a 2 × 2
// matrix is f(λ₁) + f[λ₁, λ₂](M − λ₁), with the divided difference of its eigenvalues. That form
// holds where they are equal, or 1, as they are without learning or forgetting.
#include <reachlab/analytics/two_rate.hpp>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::analytics {
namespace {

// 1 + q + … + qⁿ⁻¹, without cancellation near q = 1.
double geometric_sum(double ratio, double terms) {
  if (ratio == 1) {
    return terms;
  }
  return (ratio > 0 ? std::expm1(terms * std::log(ratio)) : std::pow(ratio, terms) - 1) /
         (ratio - 1);
}

// (aⁿ − bⁿ)/(a − b)
double divided_power(double one, double another, double trials) {
  const double large = std::abs(one) >= std::abs(another) ? one : another;
  const double small = std::abs(one) >= std::abs(another) ? another : one;
  if (large == 0) {
    return trials == 1 ? 1 : 0;
  }
  return std::pow(large, trials - 1) * geometric_sum(small / large, trials);
}

void check_two_rates(const TwoRates& learner, const Stretch& stretch) {
  check_between("slow rate", learner.slow_rate, 0, 1);
  check_between("fast rate", learner.fast_rate, 0, 1);
  check_between("slow retention", learner.slow_retention, 0, 1);
  check_between("fast retention", learner.fast_retention, 0, 1);
  check_finite("initial aim", learner.initial_aim);
  check_count("trials", stretch.trials, 0);
  check_finite("rotation", stretch.rotation);
  check_finite("clamp", stretch.clamp.value_or(0));
}

}  // namespace

SlowAndFast two_rate_processes(const TwoRates& learner, const Stretch& stretch,
                               const SlowAndFast& before) {
  check_two_rates(learner, stretch);
  const double trials = stretch.trials;
  if (trials == 0) {
    return before;
  }
  // The error is this offset, plus both processes if the cursor follows the hand.
  const double offset =
      stretch.feedback ? stretch.clamp.value_or(stretch.rotation + learner.initial_aim) : 0;
  const double follows = stretch.feedback && !stretch.clamp ? 1 : 0;
  const double slow_pull = follows * learner.slow_rate;
  const double fast_pull = follows * learner.fast_rate;
  const double slow_kept = learner.slow_retention - slow_pull;
  const double fast_kept = learner.fast_retention - fast_pull;

  const double half_gap = std::hypot((slow_kept - fast_kept) / 2, std::sqrt(slow_pull * fast_pull));
  const double upper = std::min((slow_kept + fast_kept) / 2 + half_gap, 1.0);
  const double lower = (slow_kept + fast_kept) / 2 - half_gap;
  const auto apply = [&](double value, double divided, const SlowAndFast& to) {
    return SlowAndFast{
        .slow = value * to.slow + divided * ((slow_kept - upper) * to.slow - slow_pull * to.fast),
        .fast = value * to.fast + divided * ((fast_kept - upper) * to.fast - fast_pull * to.slow)};
  };

  const double divided = divided_power(upper, lower, trials);
  const double sum = geometric_sum(upper, trials);
  const SlowAndFast left = apply(std::pow(upper, trials), divided, before);
  const SlowAndFast learned =
      apply(sum, lower < 1 ? (sum - divided) / (1 - lower) : 0,
            {.slow = -learner.slow_rate * offset, .fast = -learner.fast_rate * offset});
  return {.slow = left.slow + learned.slow, .fast = left.fast + learned.fast};
}

}  // namespace reachlab::analytics
