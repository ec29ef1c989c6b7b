// Whole experiments of Legenstein et al. 2010 on one core, set-up included: 320 trials with half of
// the decoder rotated. An item is a step of the cursor.
#include <benchmark/benchmark.h>
#include <tbb/global_control.h>

#include <reachlab/sim/bci.hpp>
#include <reachlab/sim/machine.hpp>

namespace reachlab::bench {
namespace {

void cursor_task(benchmark::State& state, sim::Engine engine) {
  const tbb::global_control one_core(tbb::global_control::max_allowed_parallelism, 1);
  const sim::bci::Experiment experiment{.phases = {{.perturbation = {.share = 0.5}}}};
  const std::uint64_t experiments = engine == sim::Engine::vector ? 16 : 1;
  std::uint64_t seed = 0;
  std::int64_t steps = 0;
  while (state.KeepRunning()) {
    simulate(experiment, {.realizations = experiments, .seed = ++seed, .engine = engine},
             [&](const sim::bci::Run& run) {
               for (const sim::bci::Trial& trial : run.phases[0].trials) {
                 steps += trial.steps;
               }
             });
  }
  state.SetItemsProcessed(steps);
  state.SetLabel(engine == sim::Engine::vector ? sim::simd_name() : "");
}

BENCHMARK_CAPTURE(cursor_task, literal, sim::Engine::literal)->Name("bci/literal");
BENCHMARK_CAPTURE(cursor_task, vector, sim::Engine::vector)->Name("bci/vector");

}  // namespace
}  // namespace reachlab::bench
