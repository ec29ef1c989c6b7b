#pragma once

#include <span>

/// @file
/// Conclusions from fits, whatever the model.
namespace reachlab::fit {

struct Estimate {
  double value = 0;
  double deviation = 0;  ///< its standard error
  double low = 0;        ///< with `high`, a 95% interval
  double high = 0;
};

/// The mean of independent estimates, each weighted by 1/deviation² (Tanaka et al. 2009, Eq. 4).
Estimate inverse_variance_mean(std::span<const Estimate> estimates);

/// How well a least-squares fit describes its data.
struct Goodness {
  double observations = 0;
  double parameters = 0;
  double sum_of_squares = 0;
  double r_squared = 0;  ///< NaN for data that do not vary
};

struct FTest {
  double statistic;
  double extra_parameters;  ///< the degrees of freedom of the numerator
  double residual_freedom;  ///< and of the denominator

  double p_value() const;
};

/// Does a model fit the same data better than chance allows, given a special case of it? The test
/// presumes independent residuals.
FTest f_test(const Goodness& special, const Goodness& general);

}  // namespace reachlab::fit
