#include "drift.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace reachlab::fit {
namespace {

constexpr double drift_tolerance = 1e-3;  // in log-likelihood
constexpr double steps_in_plain_interval = 4;
constexpr int most_drift_steps = 40;
constexpr double negligible_fall = 4;
// A drift this little above the estimate would leave the other intervals as they are.
constexpr double negligible_excess = 1.1;

struct Rung {
  double drift;  // as a standard deviation
  double restricted;
};

// Evenly spaced, from below the plain interval until the restricted likelihood has died away.
std::vector<Rung> restricted_likelihood(Scoring& scoring, std::size_t index, Coordinates at,
                                        const Profiles& plain) {
  const Landscape& landscape = scoring.landscape();
  const double low = std::sqrt(plain.low[index]);
  const double step = (std::sqrt(plain.high[index]) - low) / steps_in_plain_interval;
  double drift = std::max(low - step, std::sqrt(landscape.least(index)));
  double highest = -HUGE_VAL;
  std::vector<Rung> rungs;
  for (int rung = 0; rung < most_drift_steps && drift * drift <= landscape.most(index); ++rung) {
    at[index] = drift * drift;
    const Peak peak = scoring.climb(at, drift_tolerance, index);
    at = peak.at;
    rungs.push_back({drift, peak.log_likelihood - scoring.log_information_on_means(at) / 2});
    highest = std::max(highest, rungs.back().restricted);
    if (!(rungs.back().restricted > highest - negligible_fall)) {
      break;
    }
    drift += step;
  }
  return rungs;
}

// The largest drift that a test at 5% accepts.
double upper_end(std::span<const Rung> rungs, double highest) {
  const auto depth = [&](const Rung& rung) { return std::sqrt(2 * (highest - rung.restricted)); };
  for (std::size_t i = rungs.size() - 1; i > 0; --i) {
    if (depth(rungs[i]) < z_95) {
      return rungs[i].drift;
    }
    if (depth(rungs[i - 1]) < z_95) {
      return std::lerp(rungs[i - 1].drift, rungs[i].drift,
                       (z_95 - depth(rungs[i - 1])) / (depth(rungs[i]) - depth(rungs[i - 1])));
    }
  }
  return rungs.front().drift;
}

// The root mean square, with the restricted likelihood as the weight. Its peak alone is often 0.
double likely_drift(std::span<const Rung> rungs, double highest) {
  double weights = 0;
  double squares = 0;
  for (const Rung& rung : rungs) {
    const double weight = std::exp(rung.restricted - highest) * (rung.drift == 0 ? 0.5 : 1);
    weights += weight;
    squares += weight * rung.drift * rung.drift;
  }
  return std::sqrt(squares / weights);
}

Profiles profile_with_drift(Definition definition, const Sequence& sequence, std::size_t index,
                            double least, const Peak& best) {
  FreeParameter& drift =
      *std::ranges::find(definition.parameters, "process_noise", &FreeParameter::name);
  drift.least = drift.usual = least;
  Landscape landscape(definition, sequence);
  Scoring scoring(landscape);
  Coordinates start = best.at;
  start[index] = landscape.least(index);
  return profile(scoring, std::array{scoring.climb(start, drift_tolerance)});
}

}  // namespace

void allow_for_hidden_drift(const Definition& definition, Scoring& scoring, const Peak& best,
                            Profiles& profiles) {
  const std::vector<FreeParameter>& parameters = scoring.landscape().parameters();
  const auto drift = std::ranges::find(parameters, "process_noise", &FreeParameter::name);
  if (drift == parameters.end() || drift->scale != Scale::squared) {
    return;
  }
  const auto index = static_cast<std::size_t>(drift - parameters.begin());
  const std::vector<Rung> rungs = restricted_likelihood(scoring, index, best.at, profiles);
  if (rungs.empty() || !std::ranges::all_of(rungs, [](const Rung& rung) {
        return std::isfinite(rung.restricted);
      })) {
    return;
  }
  const double highest = std::ranges::max(rungs, {}, &Rung::restricted).restricted;
  profiles.high[index] = std::max(profiles.high[index], std::pow(upper_end(rungs, highest), 2));
  const double likely = likely_drift(rungs, highest);
  if (likely <= negligible_excess * std::sqrt(best.at[index]) || likely >= drift->most) {
    return;
  }
  const Profiles cautious =
      profile_with_drift(definition, scoring.landscape().sequence(), index, likely, best);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (i != index) {
      profiles.low[i] = std::min(profiles.low[i], cautious.low[i]);
      profiles.high[i] = std::max(profiles.high[i], cautious.high[i]);
    }
  }
}

}  // namespace reachlab::fit
