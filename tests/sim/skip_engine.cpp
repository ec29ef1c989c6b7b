// The skip engine against plain stepping where both can run, and against p1 where only it can.
#include <algorithm>
#include <reachlab/analytics/reward_probability.hpp>

#include "tests/support/numbers.hpp"
#include "tests/support/runs.hpp"

namespace reachlab::test::sim_skip_engine {

using namespace sim;

// The two-sample Kolmogorov–Smirnov test, for samples of one size.
bool alike(std::vector<double> a, std::vector<double> b) {
  std::ranges::sort(a);
  std::ranges::sort(b);
  std::ptrdiff_t widest = 0;
  for (const double value : a) {
    widest = std::max(widest, std::abs((std::ranges::upper_bound(a, value) - a.begin()) -
                                       (std::ranges::upper_bound(b, value) - b.begin())));
  }
  return static_cast<double>(widest) <
         std::sqrt(std::log(2 / false_alarm) * static_cast<double>(a.size()));
}

TEST_CASE("Skipping agrees in distribution with stepping") {
  const Stop stop = GENERATE(Stop{.noiseless_error_below = 0.05}, Stop{.trials = 100},
                             Stop{.trials = 200, .rewards = 9});
  const double rate = GENERATE(0.3, 1.5);
  const auto sample = [&](Engine engine, double noise) {
    const Experiment experiment{{noise, rate}, {20, 100}, {{.presented = {0}, .stop = stop}}};
    std::array<std::vector<double>, 6> columns;
    for (const KeptRun& run : keep_runs(experiment, {.realizations = 20'000,
                                                    .purpose = std::string(name_of(engine)),
                                                    .engine = engine,
                                                    .double_precision = true})) {
      const Outcome& outcome = run.phases[0];
      // Rounded, so that the runs that never moved tie.
      const std::array values{outcome.trials,
                              outcome.hits,
                              outcome.noiseless_hits,
                              std::round(1e6 * outcome.noiseless_error_sum),
                              std::round(1e6 * run.outputs[0].real()),
                              std::round(1e6 * run.outputs[1].imag())};
      for (std::size_t i = 0; i < values.size(); ++i) {
        columns[i].push_back(values[i]);
      }
    }
    return columns;
  };
  const auto stepped = sample(Engine::vector, 0.15);
  const auto skipped = sample(Engine::skip, 0.15);
  for (std::size_t i = 0; i < stepped.size(); ++i) {
    CAPTURE(i);
    CHECK(alike(stepped[i], skipped[i]));
  }
  CHECK_FALSE(alike(stepped[3], sample(Engine::skip, 0.14)[3]));
}

TEST_CASE("Skipping gives the curve that stepping does") {
  const Experiment experiment{
      {.noise = 0.15}, {40}, {{.stop = {.trials = 80}}, {.rotation = 10, .stop = {.trials = 20}}}};
  constexpr double runs = 20'000;
  const auto curve = [&](Engine engine) {
    return simulate(experiment,
                    {.realizations = 20'000,
                     .purpose = std::string(name_of(engine)),
                     .engine = engine,
                     .curve = true,
                     .double_precision = true},
                    [](const Run&) {});
  };
  const std::vector<CurvePoint> stepped = curve(Engine::vector);
  const std::vector<CurvePoint> skipped = curve(Engine::skip);
  for (const std::size_t trial : {0, 40, 79, 80, 99}) {
    for (const auto field : {&CurvePoint::error, &CurvePoint::noiseless_error, &CurvePoint::reward,
                             &CurvePoint::hand_angle}) {
      const Mean expected = stepped[trial].*field;
      const double allowed =
          verify::normal_quantile(false_alarm) * expected.deviation * std::sqrt(2 / runs) + 1e-12;
      CHECK_THAT((skipped[trial].*field).value, within(expected.value, allowed));
      CHECK_THAT((skipped[trial].*field).deviation,
                 within(expected.deviation, 0.15 * expected.deviation + 1e-6));
    }
  }
}

TEST_CASE("Waits are right beyond 2^64 and beyond the largest double") {
  const double noise = GENERATE(0.035, 0.02, 0.008);
  const double log_p1 = analytics::log_reward_probability({paper_error, 0.02, noise});
  REQUIRE(log_p1 < std::log(0x1p-64));
  Moments waits;
  simulate({.learner = {.noise = noise}, .phases = {{.target_size = 0.02, .stop = {.rewards = 1}}}},
           {.realizations = 1'500'000},
           [&](const Run& run) { waits.add(std::exp(run.phases[0].log_trials() + log_p1)); });
  check_mean(waits, 1, 1.01);
}

TEST_CASE("Waits beyond the largest double add up, and end at a limit that all machines share") {
  const auto outcome = [](double noise, const Stop& stop) {
    return keep_runs({.learner = {.noise = noise, .learning_rate = 1e-9},
                      .phases = {{.target_size = 0.02, .stop = stop}}},
                     {.engine = Engine::skip})[0]
        .phases[0];
  };
  const Outcome many = outcome(0.008, {.rewards = 10'000});
  const double log_p1 = analytics::log_reward_probability({paper_error, 0.02, 0.008});
  CHECK(many.rewards == 10'000);
  CHECK(std::isinf(many.trials));
  CHECK_THAT(many.log_trials(), within(std::log(10'000.0) - log_p1, 0.06));
  if constexpr (std::numeric_limits<long double>::max_exponent > 1024) {
    CHECK_THAT(static_cast<double>(std::log(many.wide_trials)), near(many.log_trials()));
  }
  CHECK(outcome(0.008, {.trials = 1e300, .rewards = 1}).trials == 1e300);
  // Waits near 1e291 are counted in the larger unit, and still fit in a double.
  CHECK(outcome(0.0103, {.trials = 1e300, .rewards = 5}).rewards == 5);
  CHECK_THROWS_WITH(outcome(0.002, {.rewards = 1}), says("1e4932"));
}

TEST_CASE("A run that is out of trials is marked so, and has not moved") {
  const KeptRun run =
      keep_runs({.learner = {.noise = 0.02},
                 .phases = {{.target_size = 0.02, .stop = {.trials = 1e30, .rewards = 1}}}},
                {})[0];
  CHECK_FALSE(run.phases[0].stopped);
  CHECK(run.phases[0].trials == 1e30);
  CHECK(std::abs(run.outputs[0] - 1.0) < 1e-14);
}

TEST_CASE("The engine is chosen by how rare rewards are") {
  const auto chosen = [](double noise, const Phase& phase) {
    return choose_engine({.learner = {.noise = noise}, .phases = {phase}}, 0);
  };
  CHECK(chosen(0.1, {.stop = {.rewards = 1}}) == Engine::vector);
  CHECK(chosen(0.05, {.stop = {.rewards = 1}}) == Engine::skip);
  CHECK(chosen(0.05, {.stop = {.trials = 100}}) == Engine::vector);
  CHECK(chosen(0.05, {.reward = {RewardKind::smooth}, .stop = {.rewards = 1}}) == Engine::vector);
}

}  // namespace reachlab::test::sim_skip_engine
