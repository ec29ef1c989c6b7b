// The measures of Darshan et al. 2014, on series whose answers are known.
#include <algorithm>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/sim/measures.hpp>

#include "tests/support/numbers.hpp"
#include "tests/support/runs.hpp"

namespace reachlab::test::sim_measures {

using namespace sim;

double duration_of(const std::vector<double>& errors, double threshold) {
  DurationClock clock(threshold);
  for (int i = 0; i < filter_history; ++i) {
    clock.add(errors.front());
  }
  for (const double error : errors) {
    clock.add(error);
  }
  return clock.duration();
}

TEST_CASE("A centred median finds a step where it is") {
  std::vector<double> errors(300, 0);
  std::fill_n(errors.begin(), 99, 1);
  // At trial 100 the window is split evenly, and its median is 1/2.
  CHECK(duration_of(errors, 0.5) == 100);
  CHECK(duration_of(errors, 0.49) == 101);
  CHECK(duration_of(errors, 1) == 1);
  errors.resize(120);
  CHECK(duration_of(errors, 0.5) == unlimited);
}

TEST_CASE("A run that reaches its cap is censored, not learned") {
  const KeptRun run = keep_runs(
      {{.noise = 0.02}, {0, 180}, {{.stop = {.trials = 500, .filtered_error_below = 0.01}}}},
      {})[0];
  CHECK_FALSE(run.phases[0].stopped);
  CHECK(run.durations == std::vector{unlimited, unlimited});
}

TEST_CASE("The simulated final error is the exact one") {
  const double exact = analytics::StationaryLaw({0.05, 0.2, 0.3}).final_error().value;
  Moments estimates;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    estimates.add(
        final_error({.learner = {.noise = 0.2}, .phases = {{.stop = {.trials = 1}}}}, seed));
  }
  check_mean(estimates, exact, 1.03 * exact);
}

TEST_CASE("A fixed threshold gives the durations that each run's own final error would") {
  const Experiment experiment{.phases = {{.target_size = 0.1, .stop = {.trials = 2000}}}};
  const double fixed = duration_margin * final_error(experiment, 1);
  Moments log_ratios;
  for (const KeptRun& run : keep_runs(experiment, {.realizations = 300, .traced = 300})) {
    std::vector<double> errors(run.trials.size());
    std::ranges::transform(run.trials, errors.begin(), &Trial::error);
    std::vector<double> last(errors.end() - 1000, errors.end());
    log_ratios.add(std::log10(duration_of(errors, fixed) /
                              duration_of(errors, duration_margin * median_of(last))));
  }
  check_mean(log_ratios, 0, 0.04);
}

TEST_CASE("An ordered run learns each target next to an earlier one") {
  CHECK(learned_along_an_arc(std::vector<double>{1, 2, 4, 6, 5, 3}) == true);
  CHECK(learned_along_an_arc(std::vector<double>{1, 3, 2, 4, 5, 6}) == false);
  CHECK(learned_along_an_arc(std::vector<double>{1, 2, 3, unlimited}) == true);
  CHECK_FALSE(learned_along_an_arc(std::vector<double>{1, 2, unlimited, unlimited}).has_value());
}

TEST_CASE("CC is smoothed around each trial, and its strongest value keeps its sign") {
  std::vector<CurvePoint> curve(6);
  curve[2].correlation = -0.9;
  curve[4].correlation = 0.3;
  const std::vector<double> smoothed = smoothed_correlation(curve, 3);
  REQUIRE(smoothed.size() == 5);
  CHECK_THAT(smoothed[3], near(-0.2));
  CHECK_THAT(smoothed[4], near(0.15));
  CHECK_THAT(smoothed[strongest(smoothed)], near(-0.3));
}

}  // namespace reachlab::test::sim_measures
