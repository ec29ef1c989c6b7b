// The two times of the stationary law that tell a simulation how long to run.
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/sim/simulate.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::analytics_time_scales {

using namespace analytics;

TEST_CASE("After settling_trials the start is forgotten, and not long before") {
  const StationaryLaw law({.target_size = 0.1, .noise = 0.2, .learning_rate = GENERATE(0.1, 1.2)});
  const double start = GENERATE(0.0, 0.099);
  const std::vector<CurvePoint> curve =
      mean_learning_curve(law.learning(), start, static_cast<int>(law.settling_trials()) + 1);
  // Two laws give an event chances that differ by no more than their total variation.
  const auto excess = [&](const CurvePoint& point) {
    return std::abs(point.performance.value - law.performance().value) - point.performance.error -
           law.performance().error;
  };
  CHECK(excess(curve.back()) < 1e-5);
  CHECK(excess(curve[curve.size() / 10]) > 1e-5);
}

TEST_CASE("The error's mean square step is 2⟨E0⟩ over correlation_trials") {
  const double rate = GENERATE(0.1, 1.2);
  const StationaryLaw law({.target_size = 0.1, .noise = 0.2, .learning_rate = rate});
  const auto phase = [](double trials) {
    return sim::Phase{.rotation = 0, .target_size = 0.1, .stop = {.trials = trials}};
  };
  Moments steps;
  sim::simulate({.learner = {.noise = 0.2, .learning_rate = rate},
                 .phases = {phase(law.settling_trials()), phase(1)}},
                {.realizations = 50'000},
                [&](const sim::Run& run) { steps.add(std::norm(run.error(1) - run.error(0))); });
  const double expected = 2 * law.mean_noiseless_error().value / law.correlation_trials();
  check_mean(steps, expected, 1.1 * expected);
}

}  // namespace reachlab::test::analytics_time_scales
