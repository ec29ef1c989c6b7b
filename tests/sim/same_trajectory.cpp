// Claim: the network is linear, so two numbers a target carry all that W does. On the same noise
// the vector engine therefore follows the literal one, trial by trial, on every instruction set.
#include <tbb/task_arena.h>
#include <reachlab/core/checks.hpp>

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
      {"three, off the neurons' grid",
       {{0.2, 1.2, {0.01, 20}}, {-17, 5, 400}, {{.rotation = -25, .stop = {.trials = 250}}}}},
      {"more targets than a tile has rows", {learner, many, {{.stop = {.trials = 200}}}}},
      {"the same, ending early",
       {learner, many, {{.stop = {.trials = 700, .rewards = 2, .watched = 20}}}}},
      {"smooth reward",
       {learner, {0, 90}, {{.reward = {RewardKind::smooth, 0.001}, .stop = {.trials = 200}}}}},
      {"stochastic reward",
       {learner, {0, 90}, {{.reward = {RewardKind::stochastic, 0.05}, .stop = {.trials = 200}}}}},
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
  const auto see = [&](auto one, auto other) { distance += std::abs(one - other); };
  for (std::size_t i = 0; i < a.trials.size(); ++i) {
    see(a.trials[i].noiseless_error, b.trials[i].noiseless_error);
    see(a.trials[i].noise, b.trials[i].noise);
    see(a.trials[i].reward, b.trials[i].reward);
    see(static_cast<double>(a.trials[i].target), static_cast<double>(b.trials[i].target));
  }
  for (std::size_t i = 0; i < a.outputs.size(); ++i) {
    see(a.outputs[i], b.outputs[i]);
  }
  for (std::size_t i = 0; i < a.phases.size(); ++i) {
    for (const auto sum :
         {&Outcome::trials, &Outcome::rewards, &Outcome::hits, &Outcome::noiseless_hits,
          &Outcome::error_sum, &Outcome::noiseless_error_sum, &Outcome::max_noiseless_error}) {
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
    const std::vector<KeptRun> literal =
        keep_runs(experiment, {.realizations = runs, .engine = Engine::literal, .traced = runs});
    CHECK(
        std::ranges::any_of(literal, [](const KeptRun& run) { return run.phases[0].rewards > 1; }));
    on_every_simd_target([&](std::int64_t) {
      const std::vector<KeptRun> fast =
          keep_runs(experiment, {.realizations = runs, .engine = Engine::vector, .traced = runs});
      REQUIRE(fast.size() == runs);
      for (std::size_t run = 0; run < runs; ++run) {
        CHECK(distance_between(literal[run], fast[run]) < 1e-10);
      }
    });
  }
}

TEST_CASE("A realization depends on the seed, the purpose and its number alone") {
  const Experiment experiment = experiments().back().second;
  const auto run = [&](int threads, const Sampling& sampling) {
    return tbb::task_arena(threads).execute([&] { return keep_runs(experiment, sampling); });
  };
  const KeptRun reference = run(1, {.realizations = 701}).back();
  CHECK(distance_between(reference, run(2, {.realizations = 5000})[700]) == 0);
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
