#include <reachlab/fit/inference.hpp>

#include <gsl/gsl_cdf.h>

#include <cmath>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <reachlab/core/checks.hpp>

namespace reachlab::fit {

Estimate inverse_variance_mean(std::span<const Estimate> estimates) {
  check_count("the number of estimates", static_cast<double>(estimates.size()), 1);
  double weights = 0;
  double weighted = 0;
  for (const Estimate& estimate : estimates) {
    check_finite("an estimate", estimate.value);
    check_between("an estimate's deviation", estimate.deviation, 1e-100, 1e100);
    const double weight = 1 / (estimate.deviation * estimate.deviation);
    weights += weight;
    weighted += weight * estimate.value;
  }
  const double mean = weighted / weights;
  const double deviation = 1 / std::sqrt(weights);
  const double reach = gsl_cdf_ugaussian_Pinv(0.975) * deviation;
  return {mean, deviation, mean - reach, mean + reach};
}

double FTest::p_value() const {
  check_positive("the number of extra parameters", extra_parameters);
  check_positive("the residual degrees of freedom", residual_freedom);
  check(!std::isnan(statistic), "F", statistic, "a number");
  const analytics::QuietGsl quiet;
  if (statistic <= 0) {
    return 1;
  }
  return std::isinf(statistic) ? 0 : gsl_cdf_fdist_Q(statistic, extra_parameters, residual_freedom);
}

FTest f_test(const Goodness& special, const Goodness& general) {
  check(special.observations == general.observations, "the special case's number of observations",
        special.observations, "that of the general model");
  const double extra = general.parameters - special.parameters;
  const double freedom = general.observations - general.parameters;
  check_positive("the number of extra parameters", extra);
  check_positive("the residual degrees of freedom", freedom);
  const double gained = special.sum_of_squares - general.sum_of_squares;
  return {gained <= 0 ? 0 : (gained / extra) / (general.sum_of_squares / freedom), extra, freedom};
}

}  // namespace reachlab::fit
