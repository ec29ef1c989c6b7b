#include <reachlab/sim/measures.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>

#include "engines.hpp"

namespace reachlab::sim {

double median_of(std::span<double> values) {
  check_count("the number of values", static_cast<double>(values.size()), 1);
  return quantile_of(values, 0.5);
}

void DurationClock::add(double error) {
  if (duration_ != unlimited) {
    return;
  }
  double& oldest = window_[added_ % filter_window];
  below_ +=
      (error <= threshold_ ? 1 : 0) - (added_ >= filter_window && oldest <= threshold_ ? 1 : 0);
  oldest = error;
  if (++added_ >= filter_window && 2 * below_ >= filter_window) {
    std::array sorted = window_;
    if (median_of(sorted) <= threshold_) {
      duration_ = static_cast<double>(added_ - filter_window + 1);
    }
  }
}

double final_error(Experiment experiment, std::uint64_t seed) {
  check_experiment(experiment);
  Phase phase = experiment.phases.back();
  const auto targets = static_cast<double>(phase.presented.empty() ? experiment.targets.size()
                                                                   : phase.presented.size());
  phase.rotation = 0;
  phase.shaping = {};
  phase.stop = {.trials = std::max(1500.0, 100 * targets)};
  experiment.phases = {phase, phase};
  std::vector<double> errors = errors_of_last_phase(
      experiment,
      {.realizations = 96, .seed = seed, .purpose = "final error", .engine = Engine::vector});
  return median_of(errors);
}

std::optional<bool> learned_along_an_arc(std::span<const double> durations) {
  if (std::ranges::count(durations, unlimited) > 1) {
    return std::nullopt;
  }
  const std::size_t count = durations.size();
  // An arc grows from one place, so only the first target is learned before both its neighbours.
  // Targets come in turn, so of two equal durations the lower index is the earlier.
  const auto before = [&](std::size_t a, std::size_t b) {
    return std::pair(durations[a], a) <= std::pair(durations[b], b);
  };
  std::size_t starts = 0;
  for (std::size_t target = 0; target < count; ++target) {
    starts += before(target, (target + 1) % count) && before(target, (target + count - 1) % count)
                  ? 1
                  : 0;
  }
  return starts == 1;
}

std::vector<double> smoothed_correlation(std::span<const CurvePoint> curve, int window) {
  check_count("the window", window, 1);
  std::vector<double> smoothed;
  const std::ptrdiff_t known = std::ssize(curve) - 1;
  for (std::ptrdiff_t trial = 0; trial < known; ++trial) {
    const auto first = curve.begin() + std::max<std::ptrdiff_t>(trial - window / 2, 0);
    const auto last = curve.begin() + std::min(trial - window / 2 + window, known);
    smoothed.push_back(std::accumulate(first, last, 0.0,
                                       [](double sum, const CurvePoint& point) {
                                         return sum + point.correlation;
                                       }) /
                       static_cast<double>(last - first));
  }
  return smoothed;
}

std::size_t strongest(std::span<const double> correlation) {
  return std::ranges::max_element(correlation, {}, [](double value) { return std::abs(value); }) -
         correlation.begin();
}

double generalization(const Run& run, std::size_t phase, std::size_t target) {
  return 1 - std::norm(run.error(phase, target)) /
                 squared_chord(run.experiment.phases.at(phase).rotation);
}

double share_within_target(const Run& run, std::size_t phase, std::size_t first) {
  const std::size_t targets = run.experiment.targets.size();
  check(first < targets, "target", static_cast<double>(first), "one of the experiment's");
  double within = 0;
  for (std::size_t target = first; target < targets; ++target) {
    within +=
        std::norm(run.error(phase, target)) < run.experiment.phases.at(phase).target_size ? 1 : 0;
  }
  return within / static_cast<double>(targets - first);
}

}  // namespace reachlab::sim
