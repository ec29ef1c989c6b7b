#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <limits>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/core/checks.hpp>
#include <type_traits>

#include "reach.hpp"

namespace reachlab::analytics {
namespace {

using Widest = std::conditional_t<(std::numeric_limits<long double>::digits >
                                   std::numeric_limits<double>::digits),
                                  long double, double>;

// The distribution is a Poisson mixture of central ones, and Boost sums it outward from the largest
// Poisson weight. Far in the lower tail that term is subnormal or 0, and every other inherits its
// loss of digits.
bool first_term_keeps_its_digits(Widest noncentrality, Widest x) {
  constexpr Widest smallest =
      std::numeric_limits<Widest>::min() / std::numeric_limits<Widest>::epsilon();
  return boost::math::gamma_p_derivative(noncentrality / 2 + 2, x / 2) > smallest ||
         x > noncentrality + 2;
}

// The same mixture from its largest term, which in the lower tail is near j = √(λx)/2.
Widest lower_tail_mixture(Widest noncentrality, Widest x) {
  const auto term = [&](long j) {
    const auto order = static_cast<Widest>(j + 1);
    return boost::math::gamma_p_derivative(order, noncentrality / 2) *
           boost::math::gamma_p(order, x / 2);
  };
  const auto peak = static_cast<long>(std::sqrt(noncentrality * x) / 2);
  Widest sum = term(peak);
  for (const long step : {-1, 1}) {
    Widest last = sum;
    for (long j = peak + step; j >= 0 && last > 1e-20 * sum; j += step) {
      last = term(j);
      sum += last;
    }
  }
  return sum;
}

}  // namespace

double reward_probability_chi_squared(const Reach& reach) {
  check_reach(reach);
  const Widest noise = reach.noise;
  const Widest noncentrality = reach.error / noise / noise;
  const Widest x = reach.target_size / noise / noise;
  check_between("noncentrality E0/σ²", static_cast<double>(noncentrality), 0, 1e9);
  // Forty noise widths from the rim, the nearest double is 0 or 1.
  const Widest gap = std::sqrt(noncentrality) - std::sqrt(x);
  if (std::abs(gap) > 40) {
    return gap > 0 ? 0 : 1;
  }
  return static_cast<double>(
      first_term_keeps_its_digits(noncentrality, x)
          ? cdf(boost::math::non_central_chi_squared_distribution<Widest>(2, noncentrality), x)
          : lower_tail_mixture(noncentrality, x));
}

}  // namespace reachlab::analytics
