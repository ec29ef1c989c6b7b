#pragma once

#include <reachlab/fit/definition.hpp>

#include "sequence.hpp"

namespace reachlab::fit {

/// The normal law of each trial's hand angle, given the trials before it.
struct Forecast {
  std::vector<double> means;
  std::vector<double> variances;
};

/// Fills `forecast`, whose memory a search reuses.
void make_forecast(const Definition& definition, const Values& values, const Sequence& sequence,
                   Forecast& forecast);

/// Natural, and with its constant. Minus infinity where the forecast is not finite.
double log_likelihood(const Forecast& forecast, std::span<const Trial> trials);

}  // namespace reachlab::fit
