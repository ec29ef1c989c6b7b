#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

#include "drift.hpp"
#include "families.hpp"
#include "standing.hpp"

namespace reachlab::fit {
namespace {

constexpr double rough_tolerance = 1e-3;
constexpr double fine_tolerance = 1e-7;
// A rough peak this far below the highest, in log-likelihood, will not overtake it.
constexpr double within_reach = 0.5;
constexpr int most_new_summits = 4;

// The highest first. Only those that could become the highest are climbed to the very top.
std::vector<Peak> peaks_of(Scoring& scoring) {
  std::vector<Peak> peaks;
  for (const Coordinates& start : scoring.landscape().starts()) {
    peaks.push_back(scoring.climb(start, rough_tolerance));
  }
  std::ranges::stable_sort(peaks, std::greater(), &Peak::log_likelihood);
  const double highest = peaks.front().log_likelihood;
  check(std::isfinite(highest), "the best log-likelihood", highest,
        "finite: the model must expect a finite mean and variance on every trial");
  double last = HUGE_VAL;
  for (Peak& peak : peaks) {
    if (peak.log_likelihood > highest - within_reach &&
        peak.log_likelihood < last - rough_tolerance) {
      last = peak.log_likelihood;
      peak = scoring.climb(peak.at, fine_tolerance);
    }
  }
  std::ranges::stable_sort(peaks, std::greater(), &Peak::log_likelihood);
  return peaks;
}

// Profiling looks further than the starts did, and now and then finds a higher peak.
Profiles profile_from_the_top(Scoring& scoring, std::vector<Peak>& peaks) {
  for (int round = 0; round < most_new_summits; ++round) {
    Profiles profiles = profile(scoring, peaks);
    if (profiles.best.log_likelihood < peaks.front().log_likelihood + rough_tolerance) {
      return profiles;
    }
    peaks.insert(peaks.begin(), scoring.climb(profiles.best.at, fine_tolerance));
  }
  peaks.front().converged = false;
  return profile(scoring, peaks);
}

void add_parameter(Fit& fit, const FreeParameter& parameter, const Estimate& estimate,
                   const Footing& footing) {
  const std::string name(parameter.name);
  const std::string bound = "its bound of " + to_text(footing.bound);
  fit.parameters.push_back({name, estimate});
  if (footing.standing == Standing::untouched) {
    withdraw_estimate(fit, fit.parameters.back());
    fit.notes.push_back("the trials say nothing about " + name);
    return;
  }
  if (footing.standing == Standing::on_bound || footing.standing == Standing::beside_bound) {
    fit.at_bound = true;
    fit.notes.push_back(
        name + (footing.standing == Standing::on_bound ? " is at " : " is as good as at ") + bound);
  }
  if (estimate.low == parameter.least && estimate.high == parameter.most) {
    fit.identified = false;
    fit.notes.push_back("the data allow any " + name);
  } else if (footing.standing == Standing::flat) {
    fit.identified = false;
    fit.notes.push_back(name + " lies on a flat stretch that reaches " + bound);
  }
}

void note_ties(Fit& fit, const Landscape& landscape, const Peak& best) {
  for (const auto& [lower, upper] : landscape.orders()) {
    const Parameter& held = fit.parameters[lower];
    if (best.at[lower] == best.at[upper] && held.estimated() && fit.parameters[upper].estimated()) {
      fit.at_bound = true;
      fit.notes.push_back(held.name + " is at its bound, " + fit.parameters[upper].name);
    }
  }
}

}  // namespace

Fit fit_by_likelihood(const Definition& definition, const Sequence& sequence,
                      const FitOptions& options) {
  Landscape landscape(definition, sequence);
  Scoring scoring(landscape);
  check_enough_data(sequence, landscape.parameters().size());
  std::vector<Peak> peaks = peaks_of(scoring);
  const Profiles profiles = options.intervals ? profile_from_the_top(scoring, peaks) : Profiles{};
  const Peak& best = peaks.front();
  Profiles intervals = profiles;
  if (options.intervals) {
    allow_for_hidden_drift(definition, scoring, best, intervals);
  }

  Fit fit{.model = definition.model,
          .log_likelihood = best.log_likelihood,
          .converged = best.converged};
  for (std::size_t i = 0; i < best.at.size(); ++i) {
    const FreeParameter& parameter = landscape.parameters()[i];
    const double low = options.intervals ? landscape.value_of(i, intervals.low[i]) : std::nan("");
    const double high = options.intervals ? landscape.value_of(i, intervals.high[i]) : std::nan("");
    add_parameter(fit, parameter,
                  {landscape.value_of(i, best.at[i]), (high - low) / (2 * z_95), low, high},
                  footing_of(scoring, best, i, options.intervals ? &profiles : nullptr));
  }
  note_ties(fit, landscape, best);
  if (sequence.rounded && definition.teacher != Teacher::nothing) {
    fit.notes.push_back("the many targets were rounded to multiples of " +
                        to_text(Sequence::rounding) + " degrees");
  }
  Forecast forecast;
  landscape.forecast_at(best.at, forecast);
  fit.predictions = std::move(forecast.means);
  return fit;
}

}  // namespace reachlab::fit
