#include "forecast.hpp"

#include <cmath>
#include <limits>
#include <numbers>

namespace reachlab::fit {

void make_forecast(const Definition& definition, const Values& values, const Sequence& sequence,
                   Forecast& forecast) {
  Replay(sequence, forecast).play(definition, values);
}

double log_likelihood(const Forecast& forecast, std::span<const Trial> trials) {
  double sum = 0;
  double product = 1;  // a logarithm for each trial would cost more than the filter
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].hand_angle) {
      const double surprise = *trials[k].hand_angle - forecast.means[k];
      sum += surprise * surprise / forecast.variances[k];
      product *= 2 * std::numbers::pi * forecast.variances[k];
      if (product > 1e200 || product < 1e-200) {
        sum += std::log(product);
        product = 1;
      }
    }
  }
  sum += std::log(product);
  return std::isfinite(sum) ? -sum / 2 : -std::numeric_limits<double>::infinity();
}

}  // namespace reachlab::fit
