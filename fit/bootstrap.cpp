#include <gsl/gsl_statistics_double.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>
#include <reachlab/fit/state_space_fit.hpp>
#include <utility>

#include "draws.hpp"
#include "state_space_design.hpp"

namespace reachlab::fit {
namespace {

Estimate percentile_estimate(double value, std::vector<double> refitted) {
  const double deviation = gsl_stats_sd(refitted.data(), 1, refitted.size());
  return {.value = value,
          .deviation = deviation,
          .low = quantile_of(refitted, 0.025),
          .high = quantile_of(refitted, 0.975)};
}

}  // namespace

// Trials cannot be resampled, as each depends on all before it. Residuals can.
StateSpaceEstimates bootstrap(const StateSpace& fitted, std::span<const Trial> trials,
                              std::uint64_t seed, int samples) {
  check_count("the number of bootstrap samples", samples, 2, 1e6);
  const StateSpaceDesign design(fitted, trials);
  const std::vector<double> parameters = parameters_of(fitted);
  const std::vector<double> data = design.observed();
  const std::size_t count = data.size();
  std::vector<double> excess(count);  // of the prediction over the data
  design.problem(data).evaluate(parameters, excess, {});
  const double mean_excess = gsl_stats_mean(excess.data(), 1, count);
  // Residuals are smaller than the noise, part of which the fit has absorbed.
  const double inflation =
      std::sqrt(static_cast<double>(count) / static_cast<double>(count - parameters.size()));

  StateSpaceEstimates estimates;
  Draws draws(seed);
  std::vector<double> resampled(count);
  std::vector<std::vector<double>> refitted(parameters.size());
  for (int sample = 0; sample < samples; ++sample) {
    for (std::size_t k = 0; k < count; ++k) {
      resampled[k] = data[k] + excess[k] - inflation * (excess[draws.below(count)] - mean_excess);
    }
    const Minimum minimum = levenberg_marquardt(design.problem(resampled), parameters);
    estimates.unconverged += minimum.converged ? 0 : 1;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      refitted[i].push_back(minimum.parameters[i]);
    }
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    (i < fitted.gains.size() ? estimates.gains : estimates.initial_aims)
        .push_back(percentile_estimate(parameters[i], std::move(refitted[i])));
  }
  return estimates;
}

}  // namespace reachlab::fit
