// The time for one point of each exact solution, at the default tolerance.
#include <benchmark/benchmark.h>

#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/core/angles.hpp>

namespace reachlab::bench {
namespace {

void stationary(benchmark::State& state, const analytics::Learning& learning) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(analytics::StationaryLaw(learning).performance());
  }
}

void trials_to_target(benchmark::State& state, const analytics::Learning& learning) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(analytics::trials_to_target(learning, squared_chord(30)));
  }
}

void learning_curve(benchmark::State& state, const analytics::Learning& learning) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(analytics::mean_learning_curve(learning, squared_chord(30), 1000));
  }
}

constexpr analytics::Learning binary{.target_size = 0.05, .noise = 0.1, .learning_rate = 0.3};
constexpr analytics::Learning rare{.target_size = 0.02, .noise = 0.05, .learning_rate = 0.3};
constexpr analytics::Learning overshooting{.target_size = 0.1, .noise = 0.2, .learning_rate = 1.5};
constexpr analytics::Learning smooth{0.05, 0.1, 0.3, {RewardKind::smooth, 0.05}};
constexpr analytics::Learning stochastic{0.05, 0.1, 0.3, {RewardKind::stochastic, 0.05}};

BENCHMARK_CAPTURE(stationary, binary, binary)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stationary, overshooting, overshooting)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stationary, smooth, smooth)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stationary, stochastic, stochastic)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(trials_to_target, binary, binary)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(trials_to_target, rare, rare)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(trials_to_target, smooth, smooth)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(trials_to_target, stochastic, stochastic)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(learning_curve, binary, binary)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(learning_curve, smooth, smooth)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace reachlab::bench
