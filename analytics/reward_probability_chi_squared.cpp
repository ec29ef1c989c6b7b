#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/core/checks.hpp>

#include "reach.hpp"

namespace reachlab::analytics {
namespace {

// The distribution is a Poisson mixture of central ones. Boost sums it outward from the largest
// Poisson weight and returns 0 if that term underflows, as it does far in the lower tail. There
// the largest term is near j = √(λx)/2, so this sum starts from it.
long double lower_tail_mixture(long double noncentrality, long double x) {
  const auto term = [&](long j) {
    const auto order = static_cast<long double>(j + 1);
    return boost::math::gamma_p_derivative(order, noncentrality / 2) *
           boost::math::gamma_p(order, x / 2);
  };
  const long peak = std::lround(std::sqrt(noncentrality * x) / 2);
  long double sum = term(peak);
  for (const long step : {-1, 1}) {
    long double last = sum;
    for (long j = peak + step; j >= 0 && last > 1e-20L * sum; j += step) {
      last = term(j);
      sum += last;
    }
  }
  return sum;
}

}  // namespace

double reward_probability_chi_squared(const Reach& reach) {
  check_reach(reach);
  const long double variance = static_cast<long double>(reach.noise) * reach.noise;
  const long double noncentrality = reach.error / variance;
  const long double x = reach.target_size / variance;
  check_between("noncentrality E0/σ²", static_cast<double>(noncentrality), 0, 1e9);
  // Forty noise widths from the rim, the nearest double is 0 or 1.
  const long double gap = std::sqrt(noncentrality) - std::sqrt(x);
  if (std::abs(gap) > 40) {
    return gap > 0 ? 0 : 1;
  }
  const long double value =
      cdf(boost::math::non_central_chi_squared_distribution<long double>(2, noncentrality), x);
  return static_cast<double>(value > 0 ? value : lower_tail_mixture(noncentrality, x));
}

}  // namespace reachlab::analytics
