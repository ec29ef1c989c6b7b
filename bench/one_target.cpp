// Trials a second for one target on one core: σ 0.2, ε 0.05, η̄ 0.3, γ 30°.
#include <benchmark/benchmark.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>

#include <memory>
#include <reachlab/sim/machine.hpp>
#include <reachlab/sim/simulate.hpp>

namespace reachlab::bench {
namespace {

constexpr int trials = 2000;
constexpr int realizations = 256;
constexpr sim::Learner learner{.noise = 0.2, .learning_rate = 0.3};
constexpr double target_size = 0.05;

// The reduced model as a careful user of GSL would write it, with its fastest generator.
void baseline(benchmark::State& state) {
  const std::unique_ptr<gsl_rng, decltype(&gsl_rng_free)> random(gsl_rng_alloc(gsl_rng_taus2),
                                                                 gsl_rng_free);
  while (state.KeepRunning()) {
    int rewards = 0;
    for (int realization = 0; realization < realizations; ++realization) {
      Vector2 error = direction(-30) - 1.0;
      for (int trial = 0; trial < trials; ++trial) {
        const Vector2 noise{gsl_ran_gaussian_ziggurat(random.get(), learner.noise),
                            gsl_ran_gaussian_ziggurat(random.get(), learner.noise)};
        if (std::norm(error - noise) < target_size) {
          error -= learner.learning_rate * noise;
          ++rewards;
        }
      }
    }
    benchmark::DoNotOptimize(rewards);
  }
  state.SetItemsProcessed(state.iterations() * realizations * trials);
}

void run_on_one_core(benchmark::State& state, const sim::Experiment& experiment,
                     sim::Engine engine) {
  const tbb::global_control one_core(tbb::global_control::max_allowed_parallelism, 1);
  std::uint64_t seed = 0;
  while (state.KeepRunning()) {
    double rewards = 0;
    sim::simulate(experiment, {.realizations = realizations, .seed = ++seed, .engine = engine},
                  [&](const sim::Run& run) { rewards += run.phases[0].rewards; });
    benchmark::DoNotOptimize(rewards);
  }
}

void stepping(benchmark::State& state, sim::Engine engine) {
  run_on_one_core(
      state,
      {.learner = learner, .phases = {{.target_size = target_size, .stop = {.trials = trials}}}},
      engine);
  state.SetItemsProcessed(state.iterations() * realizations * trials);
}

void literal(benchmark::State& state) { stepping(state, sim::Engine::literal); }

void vector(benchmark::State& state) {
  stepping(state, sim::Engine::vector);
  state.SetLabel(sim::simd_name());
}

void vector_on_avx2(benchmark::State& state) {
  if ((hwy::SupportedTargets() & HWY_AVX2) == 0) {
    state.SkipWithError("this processor has no AVX2");
    return;
  }
  hwy::SetSupportedTargetsForTest(HWY_AVX2);
  vector(state);
  hwy::SetSupportedTargetsForTest(0);
}

// Whole runs to E0 < ε at σ 0.05 and ε 0.02, which take 7e13 trials on average. An item is a run.
void skip(benchmark::State& state) {
  run_on_one_core(state,
                  {.learner = {.noise = 0.05},
                   .phases = {{.target_size = 0.02, .stop = {.noiseless_error_below = 0.02}}}},
                  sim::Engine::skip);
  state.SetItemsProcessed(state.iterations() * realizations);
}

BENCHMARK(baseline)->Name("one_target/baseline");
BENCHMARK(literal)->Name("one_target/literal");
BENCHMARK(vector)->Name("one_target/vector");
BENCHMARK(vector_on_avx2)->Name("one_target/avx2");
BENCHMARK(skip)->Name("rare_reward/skip");

}  // namespace
}  // namespace reachlab::bench
