#include "verify/calibrate.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/progress_meter.hpp>

#include "verify/runner.hpp"

namespace reachlab::verify {
namespace {

// A p-value presumes that the formula is exact on the scale of the sampling error.
bool has_p_value(const Comparison& comparison) {
  return comparison.measured.p_value && !comparison.is_range &&
         comparison.accepted.half_width() < comparison.measured.interval.half_width() / 50;
}

std::optional<double> p_value_of_turn(const Claim& claim, Settings settings, std::size_t turn,
                                      const std::shared_ptr<Cache>& cache) {
  settings.seed += turn;
  settings.stop_early = false;  // which would favour the samples that agree
  const std::size_t points = claim.grid.size();
  // The level sets only the sample size here. This one is typical of a whole run.
  Evidence evidence = examine(
      {.claim = &claim, .point = claim.grid[turn % points], .false_alarm = 1e-7}, settings, cache);
  Comparisons& comparisons = evidence.comparisons;
  const auto spoiled = [](const Comparison& each) { return std::isnan(each.measured.value); };
  if (!evidence.failures.empty() || std::ranges::any_of(comparisons, spoiled)) {
    return not_a_number;  // which no test of uniformity accepts
  }
  std::erase_if(comparisons, [](const Comparison& each) { return !has_p_value(each); });
  if (comparisons.empty()) {
    return std::nullopt;
  }
  const Comparison& chosen = comparisons[turn / points % comparisons.size()];
  return chosen.measured.p_value(chosen.expected);
}

Calibration summary_of(std::string name, const std::vector<double>& p_values, double false_alarm) {
  Uniformity uniformity;
  for (const double p_value : p_values) {
    uniformity.add(p_value);
  }
  const auto small = std::ranges::count_if(p_values, [](double p_value) { return p_value < 0.05; });
  return {std::move(name), uniformity.count(), static_cast<double>(small) / uniformity.count(),
          uniformity.measure(false_alarm)};
}

}  // namespace

std::vector<Calibration> calibrate(std::vector<const Claim*> claims, const Settings& settings,
                                   std::size_t seeds) {
  std::erase_if(claims, [](const Claim* claim) { return claim->published(); });
  const double false_alarm = false_alarm_budget / static_cast<double>(claims.size() + 1);
  ProgressMeter progress(settings.progress, "calibrating",
                         static_cast<double>(claims.size() * seeds));
  const auto cache = std::make_shared<Cache>();
  std::vector<Calibration> rows;
  std::vector<double> pooled;
  for (const Claim* claim : claims) {
    std::vector<std::optional<double>> turns(seeds);
    const auto take_turn = [&](std::size_t turn) {
      turns[turn] = p_value_of_turn(*claim, settings, turn, cache);
      progress.advance(1);
    };
    // A claim that has no p-value at any of its points is not run again.
    const std::size_t first_round = std::min(claim->grid.size(), seeds);
    tbb::parallel_for(std::size_t{0}, first_round, take_turn);
    if (std::ranges::any_of(turns, [](const auto& turn) { return turn.has_value(); })) {
      tbb::parallel_for(first_round, seeds, take_turn);
    } else {
      progress.advance(static_cast<double>(seeds - first_round));
    }
    std::vector<double> p_values;
    for (const std::optional<double>& turn : turns) {
      if (turn) {
        p_values.push_back(*turn);
        pooled.push_back(*turn);
      }
    }
    if (!p_values.empty()) {
      rows.push_back(summary_of(claim->id, p_values, false_alarm));
    }
  }
  if (pooled.empty()) {
    throw InvalidArgument("nothing to calibrate: none of these claims has a p-value");
  }
  rows.push_back(summary_of("all together", pooled, false_alarm));
  return rows;
}

}  // namespace reachlab::verify
