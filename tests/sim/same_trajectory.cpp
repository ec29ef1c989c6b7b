// Claim: the network is linear, so two numbers a target carry all that W does. On the same noise
// the vector engine therefore follows the literal one, trial by trial, on every instruction set.
#include <tbb/task_arena.h>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/models/three_layer.hpp>

#include "tests/support/numbers.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/simd.hpp"

namespace reachlab::test::sim_same_trajectory {

using namespace sim;

std::vector<std::pair<std::string, Experiment>> experiments() {
  const Learner learner{.noise = 0.2};
  std::vector<double> many;
  for (int target = 0; target < 360; target += 10) {
    many.push_back(target);
  }
  return {
      {"one target", {learner, {0}, {{.stop = {.trials = 300}}}}},
      {"one target, with motor noise",
       {{.noise = 0.2, .motor_noise = 0.1}, {0, 70}, {{.presented = {1}, .stop = {.trials = 99}}}}},
      {"three, off the neurons' grid",
       {{0.2, 1.2, {0.01, 20}}, {-17, 5, 400}, {{.rotation = -25, .stop = {.trials = 250}}}}},
      {"more targets than a tile has rows", {learner, many, {{.stop = {.trials = 200}}}}},
      {"the same, ending early",
       {learner, many, {{.stop = {.trials = 700, .rewards = 2, .watched = 20}}}}},
      {"smooth reward",
       {learner, {0, 90}, {{.reward = {RewardKind::smooth, 0.001}, .stop = {.trials = 200}}}}},
      {"stochastic reward",
       {learner, {0, 90}, {{.reward = {RewardKind::stochastic, 0.05}, .stop = {.trials = 200}}}}},
      {"learning durations",
       {learner,
        {0, 120, 240},
        {{.target_size = 0.1, .stop = {.trials = 450, .filtered_error_below = 0.07}}}}},
      {"durations in random order",
       {learner,
        {0, 40, 80},
        {{.target_size = 0.1,
          .stop = {.trials = 300, .filtered_error_below = 0.07},
          .order = Order::random}}}},
      {"more shuffled targets than a vector has lanes",
       {learner, many, {{.stop = {.trials = 150}, .order = Order::shuffle}}}},
      {"shuffled, with motor noise and a wedge",
       {{.noise = 0.2, .motor_noise = 0.05},
        {0, 90, 180, 270},
        {{.stop = {.trials = 400, .filtered_error_below = 0.03},
          .order = Order::shuffle,
          .target_shape = TargetShape::wedge},
         {.stop = {.trials = 20}, .feedback = false}}}},
      {"a wedge after a disc, with a target that is only followed",
       {learner,
        {0, 50, 170},
        {{.presented = {1}, .stop = {.trials = 40}},
         {.presented = {2, 0},
          .stop = {.trials = 90, .rewards = 9},
          .target_shape = TargetShape::wedge},
         {.presented = {1, 2},
          .stop = {.trials = 30},
          .order = Order::random,
          .target_shape = TargetShape::wedge},
         {.stop = {.trials = 30}}}}},
      {"a wedge that leaves the length free",
       {{.noise = 0.2, .free_length = true},
        {0},
        {{.stop = {.trials = 100}, .target_shape = TargetShape::wedge}}}},
      {"exploring after a miss, across phases",
       {{.noise = 0.3, .motor_noise = 0.1, .explore_after_miss = true},
        {0, 90},
        {{.reward = {RewardKind::smooth, 0.05}, .stop = {.trials = 90, .rewards = 3}},
         {.rotation = 10, .stop = {.trials = 31}, .target_shape = TargetShape::wedge},
         {.stop = {.trials = 3}, .feedback = false},
         {.rotation = 0, .stop = {.trials = 20}}}}},
      {"a timed ramp",
       {learner,
        {0},
        {{.stop = {.trials = 200}, .shaping = {.rotation = Ramp{0, 4.2}, .every = 20}}}}},
      {"ramps on reward",
       {{.noise = 0.07},
        {0, 180},
        {{.stop = {.trials = 170, .shaped = true},
          .order = Order::shuffle,
          .shaping = {.rotation = Ramp{10, 5}, .target_size = Ramp{0.2, 0.03}}}}}},
      {"one wedge, on a ramp and with motor noise",
       {{.noise = 0.2, .motor_noise = 0.05},
        {40},
        {{.stop = {.trials = 90}, .target_shape = TargetShape::wedge},
         {.rotation = -20,
          .stop = {.trials = 150, .rewards = 40},
          .shaping = {.rotation = Ramp{30, 5}, .every = 7},
          .target_shape = TargetShape::wedge}}}},
      {"one target, on reward and then to a duration",
       {{.noise = 0.1},
        {0},
        {{.stop = {.trials = 200}, .shaping = {.rotation = Ramp{0, 2}}},
         {.rotation = 45, .stop = {.trials = 300, .filtered_error_below = 0.03}}}}},
      {"ramps on reward, in a cycle",
       {{.noise = 0.07},
        {0, 180},
        {{.stop = {.trials = 170, .shaped = true},
          .shaping = {.rotation = Ramp{10, 5}, .target_size = Ramp{0.2, 0.03}}}}}},
      {"signed reward, fixed weights",
       {{.noise = 0.2,
         .learning_rate = 0.05,
         .miss_reward = -1,
         .normalization = Normalization::weights},
        {0, 180, 77},
        {{.target_size = 0.1, .presented = {0, 1}, .stop = {.trials = 150, .rewards = 12}}}}},
      {"signed reward, unit output",
       {{.noise = 0.2,
         .learning_rate = 0.05,
         .miss_reward = -1,
         .normalization = Normalization::output},
        {0, 180},
        {{.target_size = 0.1, .stop = {.trials = 150}, .order = Order::random}}}},
      {"a baseline for each target",
       {{.noise = 0.2, .baseline = Baseline::per_target},
        {0, 180},
        {{.stop = {.trials = 100, .rewards = 5}}, {.presented = {1}, .stop = {.trials = 50}}}}},
      {"a shared baseline, cosine tuning",
       {{.noise = 0.2,
         .tuning = {.shape = TuningShape::cosine, .offset = 1},
         .baseline = Baseline::shared},
        {0, 180},
        {{.stop = {.trials = 100}}, {.presented = {1}, .stop = {.trials = 50}}}}},
      {"three layers",
       {.targets = {0, 180},
        .phases = {{.target_size = 0.1, .stop = {.trials = 60}}},
        .model = three_layer_model({.tuning = {.neurons = 40}})}},
      {"three layers, threshold-linear, from nothing",
       {.targets = {0, 180},
        .phases = {{.target_size = 0.1, .stop = {.trials = 60}}},
        .model = three_layer_model({.tuning = {.neurons = 40},
                                    .units = ThreeLayer::Units::threshold_linear,
                                    .blank = true})}},
      {"phases, probes and stops",
       {learner,
        {0, 60, 180},
        {{.presented = {0}, .stop = {.trials = 60, .noiseless_error_below = 0.05}},
         {.stop = {.trials = 0}},
         {.rotation = 10,
          .target_size = 0.1,
          .presented = {2, 1},
          .stop = {.rewards = 3, .watched = 1}},
         {.rotation = 0, .stop = {.trials = 17}}}}},
  };
}

double distance_between(const KeptRun& a, const KeptRun& b) {
  REQUIRE(a.trials.size() == b.trials.size());
  double distance = 0;
  const auto see = [&](auto one, auto other) {
    distance += one == other ? 0 : std::abs(one - other);
  };
  for (std::size_t i = 0; i < a.trials.size(); ++i) {
    see(a.trials[i].noiseless_error, b.trials[i].noiseless_error);
    see(a.trials[i].error, b.trials[i].error);
    see(a.trials[i].goal, b.trials[i].goal);
    see(a.trials[i].output, b.trials[i].output);
    see(a.trials[i].target_size, b.trials[i].target_size);
    see(a.trials[i].noise, b.trials[i].noise);
    see(a.trials[i].reward, b.trials[i].reward);
    see(static_cast<double>(a.trials[i].target), static_cast<double>(b.trials[i].target));
  }
  for (std::size_t i = 0; i < a.outputs.size(); ++i) {
    see(a.outputs[i], b.outputs[i]);
  }
  for (std::size_t i = 0; i < a.durations.size(); ++i) {
    see(a.durations[i], b.durations[i]);
  }
  for (std::size_t i = 0; i < a.phases.size(); ++i) {
    for (const auto sum :
         {&Outcome::trials, &Outcome::rewards, &Outcome::hits, &Outcome::noiseless_hits,
          &Outcome::error_sum, &Outcome::noiseless_error_sum, &Outcome::max_noiseless_error,
          &Outcome::shaped_after}) {
      see(a.phases[i].*sum, b.phases[i].*sum);
    }
    distance += a.phases[i].stopped == b.phases[i].stopped ? 0 : 1;
  }
  return distance;
}

TEST_CASE("The vector engine follows the literal one on the same noise") {
  // Not a multiple of the lanes, and enough to refill them.
  constexpr std::uint64_t runs = 75;
  for (const auto& named : experiments()) {
    INFO(named.first);
    const Experiment& experiment = named.second;
    on_every_simd_target([&](std::int64_t) {
      // Instruction sets round the noise differently, so each has its own literal run.
      const std::vector<KeptRun> literal =
          keep_runs(experiment, {.realizations = runs, .engine = Engine::literal, .traced = runs});
      CHECK(std::ranges::any_of(literal,
                                [](const KeptRun& run) { return run.phases[0].rewards > 1; }));
      for (const bool in_doubles : {true, false}) {
        Sampling sampling{
            .realizations = runs, .engine = Engine::vector, .double_precision = in_doubles};
        // Without a trace the engine takes its shortest path.
        std::vector<KeptRun> untraced = keep_runs(experiment, sampling);
        sampling.traced = runs;
        const std::vector<KeptRun> fast = keep_runs(experiment, sampling);
        REQUIRE(fast.size() == runs);
        for (std::size_t run = 0; run < runs; ++run) {
          // The distance sums ten numbers a trial, and a steep reward magnifies their rounding.
          CHECK(distance_between(literal[run], fast[run]) <
                (in_doubles ? 1e-10
                            : (named.first == "smooth reward" ? 1e-3 : 1e-5) *
                                  static_cast<double>(fast[run].trials.size())));
          untraced[run].trials = fast[run].trials;
          CHECK(distance_between(untraced[run], fast[run]) == 0);
        }
      }
    });
  }
}

TEST_CASE("Both engines give the curve that their traces give") {
  const auto [order, targets, motor_noise] =
      GENERATE(table<Order, std::vector<double>, double>({{Order::cycle, {0, 120, 240}, 0.3},
                                                          {Order::random, {0, 120, 240}, 0.3},
                                                          {Order::cycle, {0}, 0.3},
                                                          {Order::cycle, {0}, 0},
                                                          {Order::cycle, {100}, 0}}));
  const Experiment experiment{{.noise = 0.4, .motor_noise = motor_noise},
                              targets,
                              {{.stop = {.trials = 21}, .order = order},
                               {.rotation = 170,
                                .stop = {.trials = 40},
                                .shaping = {.rotation = Ramp{30, 50}, .every = 7}}}};
  constexpr std::uint64_t runs = 150;
  const auto check_curve = [&](Engine engine, bool in_doubles) {
    const double rounding = in_doubles ? 1e-11 : 3e-5;  // of angles up to 180°
    const std::vector<KeptRun> traces = keep_runs(
        experiment, {.realizations = runs, .traced = runs, .double_precision = in_doubles});
    const std::vector<CurvePoint> curve = simulate(
        experiment,
        {.realizations = runs, .engine = engine, .curve = true, .double_precision = in_doubles},
        [](const Run&) {});
    REQUIRE(curve.size() == 61);
    CHECK(std::isnan(curve[20].correlation));
    for (const std::size_t trial : {0, 14, 15, 21, 59}) {
      std::array<Moments, 6> seen;
      for (const KeptRun& run : traces) {
        const Trial& now = run.trials[trial];
        const double next = run.trials[trial + 1].error;
        const std::array values{now.error, now.noiseless_error, now.reward, now.hand_angle(),
                                next,      now.error + next};
        for (std::size_t i = 0; i < values.size(); ++i) {
          seen[i].add(values[i]);
        }
      }
      const std::array means{curve[trial].error, curve[trial].noiseless_error, curve[trial].reward,
                             curve[trial].hand_angle};
      for (std::size_t i = 0; i < means.size(); ++i) {
        CHECK_THAT(means[i].value, within(seen[i].mean(), rounding));
        CHECK_THAT(means[i].deviation, within(std::sqrt(seen[i].variance()), 10 * rounding));
      }
      CHECK_THAT(curve[trial].correlation,
                 within((seen[5].variance() - seen[0].variance() - seen[4].variance()) /
                            (2 * std::sqrt(seen[0].variance() * seen[4].variance())),
                        10 * rounding));
    }
  };
  check_curve(Engine::literal, true);
  on_every_simd_target([&](std::int64_t) {
    check_curve(Engine::vector, true);
    check_curve(Engine::vector, false);
  });
}

TEST_CASE("A realization depends on the seed, the purpose and its number alone") {
  const Experiment experiment = experiments().back().second;
  const auto run = [&](int threads, const Sampling& sampling) {
    return tbb::task_arena(threads).execute([&] { return keep_runs(experiment, sampling); });
  };
  const KeptRun reference = run(1, {.realizations = 701}).back();
  CHECK(distance_between(reference, run(2, {.realizations = 5000})[700]) == 0);
  CHECK(distance_between(reference, run(2, {.realizations = 9, .first = 697})[3]) == 0);
  CHECK(distance_between(reference, run(1, {.realizations = 701, .seed = 2}).back()) > 0);
  CHECK(distance_between(reference, run(1, {.realizations = 701, .purpose = "other"}).back()) > 0);
  on_every_simd_target([&](std::int64_t target) {
    if (target == HWY_AVX2 || target == HWY_AVX3) {
      CHECK(distance_between(reference, run(2, {.realizations = 701}).back()) == 0);
    }
  });
}

TEST_CASE("An experiment that cannot run or end is refused") {
  CHECK_THROWS_AS(keep_runs({.phases = {{}}}, {}), InvalidArgument);
  CHECK_THROWS_AS(keep_runs({.learner = {.noise = 0}, .phases = {{.stop = {.trials = 1}}}}, {}),
                  InvalidArgument);
  CHECK_THROWS_AS(keep_runs({.phases = {{.presented = {1}, .stop = {.trials = 1}}}}, {}),
                  InvalidArgument);
  CHECK_THROWS_AS(keep_runs({.targets = {0, 90}, .phases = {{.stop = {.trials = 1}}}},
                            {.engine = Engine::skip}),
                  InvalidArgument);
  const Engine engine = GENERATE(Engine::literal, Engine::vector, Engine::skip);
  CHECK_THROWS_AS(keep_runs({.learner = {.learning_rate = 0},
                             .phases = {{.stop = {.noiseless_error_below = 0.01}}}},
                            {.engine = engine, .work_limit = 2e4}),
                  OutOfReach);
}

}  // namespace reachlab::test::sim_same_trajectory
