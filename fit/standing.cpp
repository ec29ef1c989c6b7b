// A search ends somewhere even where the likelihood is level, and that place is no estimate.
#include "standing.hpp"

#include <cmath>

namespace reachlab::fit {
namespace {

// Differences in log-likelihood: from rounding alone, and from where searches happen to stop.
constexpr double rounding = 1e-7;
constexpr double level = 2e-3;

// Over this share of its interval an ordinary peak falls by 0.02 or more, ten times `level`.
constexpr double least_stretch = 0.1;

bool untouched(const Scoring& scoring, const Peak& best, std::size_t index) {
  std::vector<double> at = best.at;
  Forecast forecast;
  for (const double share : {0.0, 0.3, 1.0}) {
    at[index] = std::lerp(scoring.landscape().least(index), scoring.landscape().most(index), share);
    if (!(std::abs(scoring.landscape().height_at(at, forecast) - best.log_likelihood) < rounding)) {
      return false;
    }
  }
  return true;
}

bool level_at(Scoring& scoring, const Peak& best, std::size_t index, double bound) {
  std::vector<double> start = best.at;
  start[index] = bound;
  return scoring.climb(std::move(start), level / 100, index).log_likelihood >
         best.log_likelihood - level;
}

}  // namespace

Footing footing_of(Scoring& scoring, const Peak& best, std::size_t index,
                   const Profiles* profiles) {
  if (untouched(scoring, best, index)) {
    return {Standing::untouched};
  }
  const FreeParameter& parameter = scoring.landscape().parameters()[index];
  const double value = scoring.landscape().value_of(index, best.at[index]);
  if (value == parameter.least || value == parameter.most) {
    return {Standing::on_bound, value};
  }
  Footing footing;
  if (profiles == nullptr) {
    return footing;
  }
  const double low = profiles->low[index];
  const double high = profiles->high[index];
  for (const auto& [end, bound] : {std::pair(low, scoring.landscape().least(index)),
                                   std::pair(high, scoring.landscape().most(index))}) {
    if (end == bound && footing.standing != Standing::flat &&
        level_at(scoring, best, index, bound)) {
      const bool far = std::abs(best.at[index] - bound) > least_stretch * (high - low);
      footing = {far ? Standing::flat : Standing::beside_bound,
                 scoring.landscape().value_of(index, bound)};
    }
  }
  return footing;
}

}  // namespace reachlab::fit
