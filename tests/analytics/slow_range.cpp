// Where the theory of slow learning says that it holds, it does: random tasks against the
// simulator. `tests "[survey]"` prints the figures in docs/theory.md.
#include <fmt/format.h>

#include <reachlab/verify/examination.hpp>

#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

#include "tests/support/numbers.hpp"

namespace reachlab::test::analytics_slow_range {

using namespace analytics;
using namespace verify::darshan2014;

verify::Examination examination(unsigned task) {
  return verify::Examination({.settings = {},
                              .purpose = fmt::format("task {}", task),
                              .at = {},
                              .labels = {},
                              .false_alarm = false_alarm});
}

SlowTask random_task(Draws& draws) {
  const auto one_in = [&](int count) { return draws.between(0, count) < 1; };
  const double noise = draws.log_between(0.04, 0.4);
  const double radius = noise * draws.log_between(0.3, 2.5);
  SlowTask task{
      .p = {.noise = noise,
            .target_size = radius * radius,
            .rotation = std::min(90.0, to_degrees(draws.between(0, radius + 2.5 * noise))),
            .tuning_width = draws.log_between(0.1, 3),
            .targets = std::floor(draws.between(1, 7))},
      .span = draws.log_between(0.3, 60),
      .order = static_cast<sim::Order>(draws.between(0, 3)),
      .ramped = one_in(4),
      .motor_noise = one_in(4) ? noise * draws.between(0.3, 1.5) : 0};
  if (one_in(2)) {
    std::ranges::generate(task.directions, [&] { return draws.between(0, 360); });
  }
  return task;
}

// Each task's errors over κ, near the edge of the range: of the mean in SDs, the SD and the
// correlation.
std::array<std::vector<double>, 3> errors_over_scatter(unsigned seed, std::size_t tasks,
                                                       double learners) {
  Draws draws(seed);
  std::array<std::vector<double>, 3> errors;
  for (unsigned tried = 0; errors[0].size() < tasks; ++tried) {
    const SlowTask any_rate = random_task(draws);
    const SlowTask pilot = any_rate.at_rate(any_rate.span / 200);
    const double rate = pilot.p.learning_rate * 0.17 / pilot.predict().scatter;
    if (!(any_rate.span / rate < 2000)) {
      continue;
    }
    const SlowTask task = any_rate.at_rate(rate);
    const SlowPrediction theory = task.predict();
    if (!Validity{theory.scatter}.holds() || theory.scatter < 0.1) {
      continue;
    }
    verify::Examination exam = examination(tried);
    const MeasuredSummary seen = measure_summary(exam, task, learners, false_alarm);
    errors[0].push_back(std::abs(seen.mean.value - theory.mean) / theory.deviation /
                        theory.scatter);
    errors[1].push_back(std::abs(seen.deviation.value / theory.deviation - 1) / theory.scatter);
    errors[2].push_back(std::abs(seen.correlation.value - theory.correlation) / theory.scatter);
  }
  return errors;
}

TEST_CASE("Within its range, the slow theory is off by about its scatter at most") {
  const auto [mean, deviation, correlation] = errors_over_scatter(1, 25, 1e4);
  CHECK(std::ranges::max(mean) < 1);
  CHECK(std::ranges::max(deviation) < 1.5);
  CHECK(std::ranges::max(correlation) < 1.5);
}

TEST_CASE("The slow theory gives no small scatter where its numbers overflow") {
  const SlowTime time =
      slow_learning_time({.noise = 0.005, .learning_rate = 1e-3, .tuning_width = 1},
                         {.count = 2, .initial_error = 1, .target_size = 0.01});
  CHECK((std::isinf(time.trials) && !time.validity.holds()));
  SlowLearning theory({.noise = 0.2, .learning_rate = 1e5, .tuning_width = 1}, {0, 180});
  for (std::size_t trial = 0; trial < 4; ++trial) {
    theory.present({.target = trial % 2, .rotation = 10, .target_size = 0.1});
  }
  CHECK_FALSE(theory.validity().holds());
  CHECK_THROWS_AS(theory.present({.target = 2, .rotation = 10, .target_size = 0.1}),
                  InvalidArgument);
}

TEST_CASE("A survey of the slow theory's range", "[.][survey]") {
  std::array errors = errors_over_scatter(2, 500, 1e5);
  for (std::size_t i = 0; i < errors.size(); ++i) {
    fmt::print("{}: median {:.2f}, 99% {:.2f}, largest {:.2f}\n",
               std::array{"mean", "SD", "correlation"}[i], quantile_of(errors[i], 0.5),
               quantile_of(errors[i], 0.99), quantile_of(errors[i], 1));
    CHECK(quantile_of(errors[i], 0.95) < 1);
  }
}

// By bisection, within a factor of 8 of the estimate.
double simulated_onset(Parameters p, double estimate) {
  Interval range{estimate / 8, std::min(8 * estimate, 1.0)};
  for (int halving = 0; halving < 7; ++halving) {
    p.learning_rate = std::sqrt(range.low * range.high);
    const Task task{
        .p = p, .targets = 2, .runs = 1000, .cap = std::ceil(30 * slow_time_of(p).trials + 3000)};
    Durations sample;
    sample.add_runs(task, 1, 0, static_cast<std::uint64_t>(task.runs));
    std::vector<double> ratios = sample.capped().ratios();
    (quantile_of(ratios, 0.5) > 2 ? range.high : range.low) = p.learning_rate;
  }
  return std::sqrt(range.low * range.high);
}

TEST_CASE("A survey of the delay's onset", "[.][survey]") {
  Draws draws(5);
  std::array<std::vector<double>, 2> ratios;  // beyond its range, and within
  while (ratios[1].size() < 60) {
    const double noise = draws.log_between(0.05, 0.25);
    const double radius = noise * draws.log_between(0.7, 3);
    Parameters p{.noise = noise,
                 .target_size = radius * radius,
                 .rotation = chord_angle(std::pow(radius + noise * draws.between(0.5, 3), 2)),
                 .tuning_width = draws.log_between(0.3, 2),
                 .targets = 2};
    const std::optional<DelayOnset> onset =
        delay_onset(slow_learner_of(p), p.initial_error(), p.target_size);
    if (onset && slow_time_of(p).trials * p.learning_rate < 1e5 * onset->learning_rate) {
      ratios[onset->holds ? 1 : 0].push_back(simulated_onset(p, onset->learning_rate) /
                                             onset->learning_rate);
    }
  }
  for (std::vector<double>& each : ratios) {
    fmt::print(
        "{} tasks: simulated over predicted from {:.2f} to {:.2f}, and {} within a factor of 2\n",
        each.size(), quantile_of(each, 0), quantile_of(each, 1),
        std::ranges::count_if(each, [](double ratio) { return ratio > 0.5 && ratio < 2; }));
  }
  CHECK((quantile_of(ratios[1], 0.1) > 0.5 && quantile_of(ratios[1], 0.9) < 2));
}

}  // namespace reachlab::test::analytics_slow_range
