// Trials a second for one target: σ 0.2, ε 0.05, η̄ 0.3, γ 30°. rivals.py has the same task.
#include <array>
#include <cstdio>
#include <reachlab/sim/machine.hpp>
#include <sstream>

#include "harness.hpp"
#include "vector/noise.hpp"

namespace reachlab::bench::one_target {

constexpr int trials = 2000;
constexpr int realizations = 1024;
const sim::Experiment experiment{.learner = {.noise = 0.2},
                                 .phases = {{.stop = {.trials = trials}}}};

// The reduced model, as a careful user of GSL would write it.
void baseline(benchmark::State& state) {
  GslNoise draw;
  const sim::Learner& learner = experiment.learner;
  const double target_size = experiment.phases[0].target_size;
  while (state.KeepRunning()) {
    int rewards = 0;
    for (int realization = 0; realization < realizations; ++realization) {
      Vector2 error = direction(-30) - 1.0;
      for (int trial = 0; trial < trials; ++trial) {
        const Vector2 noise = draw(learner.noise);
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

void literal(benchmark::State& state) {
  run_engine(state, experiment, {.realizations = 64, .engine = sim::Engine::literal});
}

void vector(benchmark::State& state) {
  run_engine(state, experiment, {.realizations = realizations, .engine = sim::Engine::vector});
  state.SetLabel(sim::simd_name());
}

void with_curve(benchmark::State& state) {
  run_engine(state, experiment,
             {.realizations = 16'384, .engine = sim::Engine::vector, .curve = true});
}

void in_doubles(benchmark::State& state) {
  run_engine(
      state, experiment,
      {.realizations = realizations, .engine = sim::Engine::vector, .double_precision = true});
}

void varied(benchmark::State& state, void (*change)(sim::Experiment&)) {
  sim::Experiment changed = experiment;
  change(changed);
  run_engine(state, changed, {.realizations = realizations, .engine = sim::Engine::vector});
}

void use_wedge(sim::Experiment& task) { task.phases[0].target_shape = sim::TargetShape::wedge; }

void add_motor_noise(sim::Experiment& task) { task.learner.motor_noise = 0.1; }

// Half a degree every 25 trials, so the ramp lasts for three quarters of a run.
void ramp_on_time(sim::Experiment& task) {
  task.phases[0].shaping = {.rotation = sim::Ramp{0, 0.5}, .every = 25};
}

// The running reward that a step waits for is one that this noise allows.
void ramp_on_reward(sim::Experiment& task) {
  task.phases[0].shaping = {.rotation = sim::Ramp{0, 0.5}, .reward_level = 0.6};
}

// The random word of a trial, and nothing else.
void floor(benchmark::State& state) {
  state.SetLabel(sim::simd_name());
  sim::LaneGenerators source;
  sim::Tile<double> values;
  while (state.KeepRunning()) {
    sim::draw_uniforms(source, values);
  }
  state.SetItemsProcessed(state.iterations() *
                          static_cast<std::int64_t>(sim::tile_rows * sim::lanes));
}

void on_threads(benchmark::State& state) {
  run_engine(state, experiment, {.realizations = 32'768}, state.range(0));
}

// The script times itself, after a warm-up that compiles what Numba needs.
void python(benchmark::State& state, const std::string& rival) {
  const std::string command = "/usr/bin/python3 '" RIVALS_SCRIPT "' " + rival + " 2>/dev/null";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> script(popen(command.c_str(), "r"), pclose);
  double seconds = 0;
  std::int64_t done = 0;
  std::array<char, 100> line{};
  if (!script || std::fgets(line.data(), line.size(), script.get()) == nullptr ||
      !(std::istringstream(line.data()) >> done >> seconds)) {
    state.SkipWithError("needs Debian's python3-numpy and python3-numba");
    return;
  }
  while (state.KeepRunning()) {
    state.SetIterationTime(seconds);
  }
  state.SetItemsProcessed(done);
}

// Whole runs to E0 < ε at σ 0.05 and ε 0.02, which take 7e13 trials on average. An item is a run.
void skip(benchmark::State& state) {
  run_engine(state,
             {.learner = {.noise = 0.05},
              .phases = {{.target_size = 0.02, .stop = {.noiseless_error_below = 0.02}}}},
             {.realizations = realizations, .engine = sim::Engine::skip});
  state.SetItemsProcessed(state.iterations() * realizations);
}

BENCHMARK(literal)->Name("one_target/literal");
BENCHMARK_CAPTURE(python, numpy, "numpy")->Name("one_target/numpy")->UseManualTime()->Iterations(1);
BENCHMARK_CAPTURE(python, numba, "numba")->Name("one_target/numba")->UseManualTime()->Iterations(1);
BENCHMARK(baseline)->Name("one_target/baseline");
BENCHMARK(vector)->Name("one_target/vector");
BENCHMARK(in_doubles)->Name("one_target/double_precision");
BENCHMARK_CAPTURE(varied, wedge, use_wedge)->Name("one_target/wedge");
BENCHMARK_CAPTURE(varied, motor, add_motor_noise)->Name("one_target/motor_noise");
BENCHMARK_CAPTURE(varied, time, ramp_on_time)->Name("one_target/ramp_on_time");
BENCHMARK_CAPTURE(varied, reward, ramp_on_reward)->Name("one_target/ramp_on_reward");
BENCHMARK(with_curve)->Name("one_target/with_curve");
BENCHMARK(floor)->Name("one_target/floor");
BENCHMARK(on_threads)->Name("threads")->Arg(1)->Arg(2)->UseRealTime();
BENCHMARK(skip)->Name("rare_reward/skip");

}  // namespace reachlab::bench::one_target
