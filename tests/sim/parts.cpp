// Each optional part does what it says. same_trajectory.cpp shows that both engines do the same.
#include <map>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/models/gradient.hpp>
#include <reachlab/sim/models/three_layer.hpp>
#include <set>

#include "schedule.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/runs.hpp"

namespace reachlab::test::sim_parts {

using namespace sim;

std::vector<Trial> trace_of(const Experiment& experiment) {
  return keep_runs(experiment, {.engine = Engine::literal, .traced = 1})[0].trials;
}

TEST_CASE("A timed ramp takes its steps, and the last one is cut short") {
  const std::vector<Trial> trials =
      trace_of({.phases = {{.rotation = -30,
                            .stop = {.trials = 225},
                            .shaping = {.rotation = Ramp{0, 4.2}, .every = 25}}}});
  CHECK(trials[24].rotation == 0);
  CHECK(trials[25].rotation == -4.2);
  CHECK_THAT(trials[199].rotation, near(-29.4));
  CHECK(trials[200].rotation == -30);
  CHECK(std::abs(trials[25].goal - direction(4.2)) < 1e-15);
}

TEST_CASE("A ramp on reward waits for every target's running mean") {
  // With a target this large every trial is rewarded, and 1 - 0.8^n first reaches 0.8 at n = 8.
  const Phase phase{
      .target_size = 50, .stop = {.shaped = true}, .shaping = {.target_size = Ramp{80, 10}}};
  CHECK(keep_runs({.targets = {0, 180}, .phases = {phase}}, {})[0].phases[0].shaped_after ==
        3 * 8 * 2);
}

TEST_CASE("A shuffle shows each target once a round, in every order alike") {
  const std::vector<Trial> trials =
      trace_of({.targets = evenly_spaced(3),
                .phases = {{.stop = {.trials = 18'000}, .order = Order::shuffle}}});
  std::map<std::array<std::size_t, 3>, double> rounds;
  for (std::size_t i = 0; i < trials.size(); i += 3) {
    rounds[{trials[i].target, trials[i + 1].target, trials[i + 2].target}] += 1;
  }
  CHECK(rounds.size() == 6);
  for (const auto& [round, count] : rounds) {
    CHECK(std::set(round.begin(), round.end()).size() == 3);
    CHECK(verify::measure_proportion(count, 6000, false_alarm).interval.contains(1.0 / 6));
  }
}

TEST_CASE("A random order repeats a target as often as chance does") {
  const std::vector<Trial> trials =
      trace_of({.targets = evenly_spaced(4),
                .phases = {{.stop = {.trials = 8001}, .order = Order::random}}});
  double repeats = 0;
  for (std::size_t i = 1; i < trials.size(); ++i) {
    repeats += trials[i].target == trials[i - 1].target ? 1 : 0;
  }
  CHECK(verify::measure_proportion(repeats, 8000, false_alarm).interval.contains(0.25));
}

TEST_CASE("The update is the reward less its baseline, and a miss may count against") {
  const std::vector<Trial> trials = trace_of(
      {{.noise = 0.3, .miss_reward = -1, .baseline = Baseline::shared, .baseline_rate = 0.1},
       {0},
       {{.target_size = 0.2, .stop = {.trials = 30}}}});
  double baseline = 0;
  for (std::size_t i = 0; i + 1 < trials.size(); ++i) {
    const double signal = 2 * trials[i].reward - 1 - baseline;
    CHECK(std::abs(trials[i + 1].output - trials[i].output - 0.3 * signal * trials[i].noise) <
          1e-13);
    baseline += 0.1 * signal;
  }
}

TEST_CASE("Normalizing the output keeps its length at 1") {
  const KeptRun run =
      keep_runs({{.noise = 0.3, .miss_reward = -1, .normalization = Normalization::output},
                 {0},
                 {{.stop = {.trials = 5000}}}},
                {})[0];
  CHECK_THAT(std::abs(run.outputs[0]), near(1));
}

TEST_CASE("Motor noise widens the hand's scatter, and is not learned from") {
  Moments errors;
  Moments steps;
  const Experiment experiment{{.noise = 0.1, .learning_rate = 1, .motor_noise = 0.2},
                              {0},
                              {{.rotation = 0, .target_size = 100, .stop = {.trials = 1}}}};
  for (const KeptRun& run : keep_runs(experiment, {.realizations = 20'000})) {
    errors.add(run.phases[0].error_sum);
    steps.add(std::norm(run.outputs[0] - 1.0));
  }
  check_mean(errors, 2 * (0.01 + 0.04), 2 * 0.04);
  check_mean(steps, 2 * 0.01, 2 * 0.011);
}

TEST_CASE("A wedge rewards the direction alone, and a probe teaches nothing") {
  const Experiment experiment{{.noise = 0.3},
                              {70},
                              {{.target_size = squared_chord(10),
                                .stop = {.trials = 200},
                                .target_shape = TargetShape::wedge},
                               {.stop = {.trials = 50}, .feedback = false}}};
  const std::vector<Trial> trials = trace_of(experiment);
  for (const Trial& trial : trials) {
    CHECK(trial.reward == (trial.phase == 0 && std::abs(trial.hand_angle() + 30) < 10 ? 1 : 0));
  }
  CHECK(trials[200].output == trials.back().output);
}

TEST_CASE("Under a wedge every output keeps a length of 1, unless it is left free") {
  Experiment experiment{
      {.noise = 0.2, .learning_rate = 0.9},
      {0, 60, 180},
      {{.rotation = 0, .stop = {.trials = 300}, .target_shape = TargetShape::wedge}}};
  for (const Trial& trial : trace_of(experiment)) {
    CHECK_THAT(std::abs(trial.output), near(1.0, 1e-12));
  }
  experiment.learner.free_length = true;
  CHECK(std::abs(std::abs(trace_of(experiment).back().output) - 1) > 0.01);
}

TEST_CASE("A learner who explores after a miss repeats its aim after a reward") {
  const std::vector<Trial> trials =
      trace_of({{.noise = 0.2, .explore_after_miss = true}, {0}, {{.stop = {.trials = 200}}}});
  CHECK(std::ranges::count(trials, 1, &Trial::reward) > 10);
  for (std::size_t i = 1; i < trials.size(); ++i) {
    CHECK((trials[i].noise == 0.0) == (trials[i - 1].reward == 1));
  }
}

TEST_CASE("Descent on the squared error removes a fixed share of it") {
  const std::vector<Trial> trials = trace_of(
      {.phases = {{.stop = {.trials = 5}}}, .model = gradient_model({.learning_rate = 0.2})});
  CHECK_THAT(trials[4].error, near(paper_error * std::pow(0.8, 8)));
}

TEST_CASE("Ascent on a sigmoid moves the output along the reward's gradient") {
  const std::vector<Trial> trials =
      trace_of({.phases = {{.stop = {.trials = 2}}},
                .model = gradient_model({.objective = Gradient::Objective::sigmoid})});
  const auto reward = [](double distance) {
    return 1 / (1 + std::exp((distance * distance - 0.05) / 0.05));
  };
  CHECK_THAT(std::sqrt(trials[0].error) - std::sqrt(trials[1].error),
             near(-0.3 * slope(reward, std::sqrt(paper_error)), 1e-7));
}

TEST_CASE("The three-layer decoder has the noise σ/√2 on each axis, whatever N is") {
  const int neurons = GENERATE(20, 150);
  Moments errors;
  const Experiment experiment{
      .phases = {{.rotation = 0, .stop = {.trials = 20}, .feedback = false}},
      .model = three_layer_model({.noise = 0.01, .tuning = {.neurons = neurons}})};
  for (const KeptRun& run : keep_runs(experiment, {.realizations = 500})) {
    errors.add(run.phases[0].error_sum / 20);
  }
  check_mean(errors, 1e-4 / 2, 1e-4 / 2.4);
}

TEST_CASE("Impossible parts are refused") {
  CHECK_THROWS_AS(
      trace_of({.phases = {{.stop = {.trials = 1}, .shaping = {.rotation = Ramp{0, 0}}}}}),
      InvalidArgument);
  CHECK_THROWS_AS(trace_of({.phases = {{.presented = {0, 0}, .stop = {.trials = 1}}}}),
                  InvalidArgument);
  CHECK_THROWS_AS(keep_runs({.phases = {{.stop = {.rewards = 1}}}}, {.curve = true}),
                  InvalidArgument);
  CHECK_THROWS_AS(three_layer_model({.tuning = {.neurons = 5000}}), InvalidArgument);
}

TEST_CASE("A random or shuffled order reaches every entry of a long plan") {
  constexpr std::size_t entries = 10'000;
  TargetOrder order(GENERATE(Order::random, Order::shuffle), entries, Generator(1).state());
  verify::Uniformity places;
  for (int trial = 0; trial < 2000; ++trial) {
    places.add((static_cast<double>(order.next()) + 0.5) / entries);
  }
  CHECK(places.measure(false_alarm).interval.low == 0);
}

}  // namespace reachlab::test::sim_parts
