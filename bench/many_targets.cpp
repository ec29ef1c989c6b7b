// Trials a second for several targets, each run lasting until every target has its learning
// duration.
#include <reachlab/analytics/tuning.hpp>
#include <reachlab/sim/measures.hpp>

#include "harness.hpp"

namespace reachlab::bench::many_targets {

// Fig 7 for two targets, and Fig 11 for six.
sim::Experiment experiment_for(std::int64_t targets) {
  sim::Experiment experiment{{.noise = 0.14, .tuning = {.width = targets == 2 ? 1 : 0.4}},
                             sim::evenly_spaced(static_cast<int>(targets)),
                             {{.target_size = targets == 2 ? 0.1 : 0.01, .stop = {.trials = 1e6}}}};
  experiment.phases[0].stop.filtered_error_below =
      sim::duration_margin * sim::final_error(experiment, 1);
  return experiment;
}

// The filter as a sliding count over a word of bits. It ignores ties, which is in its favour.
struct Target {
  Vector2 error;
  std::uint64_t history = 0;
  int below = 0;
  int seen = 0;
  bool learned = false;

  bool just_learned(bool small) {
    history = history << 1 | (small ? 1 : 0);
    below += (small ? 1 : 0) - static_cast<int>(history >> sim::filter_window & 1);
    if (++seen < sim::filter_window || 2 * below <= sim::filter_window || learned) {
      return false;
    }
    learned = true;
    return true;
  }
};

std::int64_t scalar_run(const sim::Experiment& experiment, const std::vector<double>& transfer,
                        GslNoise& draw) {
  const std::size_t count = experiment.targets.size();
  const double noise = experiment.learner.noise;
  const double size = experiment.phases[0].target_size;
  const double threshold = experiment.phases[0].stop.filtered_error_below;
  std::vector<Target> targets(count);
  for (std::size_t i = 0; i < count; ++i) {
    targets[i].error = direction(experiment.targets[i]) * (direction(-30) - 1.0);
    for (int earlier = 0; earlier < sim::filter_history; ++earlier) {
      targets[i].just_learned(std::norm(targets[i].error - draw(noise)) <= threshold);
    }
  }
  std::int64_t trials = 0;
  for (std::size_t unlearned = count, shown = 0; unlearned > 0;
       shown = shown + 1 == count ? 0 : shown + 1) {
    const Vector2 xi = draw(noise);
    const double error = std::norm(targets[shown].error - xi);
    for (std::size_t i = 0; error < size && i < count; ++i) {
      targets[i].error -= transfer[shown * count + i] * xi;
    }
    unlearned -= targets[shown].just_learned(error <= threshold) ? 1 : 0;
    ++trials;
  }
  return trials;
}

void baseline(benchmark::State& state) {
  const sim::Experiment experiment = experiment_for(state.range(0));
  std::vector<double> transfer;
  for (const double from : experiment.targets) {
    for (const double to : experiment.targets) {
      transfer.push_back(experiment.learner.learning_rate *
                         analytics::overlap({to - from, experiment.learner.tuning.width}));
    }
  }
  GslNoise draw;
  std::int64_t trials = 0;
  while (state.KeepRunning()) {
    trials += scalar_run(experiment, transfer, draw);
  }
  state.SetItemsProcessed(trials);
}

void vector(benchmark::State& state) {
  run_engine(state, experiment_for(state.range(0)), {.realizations = 4000});
}

BENCHMARK(baseline)->Name("many_targets/baseline")->Arg(2)->Arg(6);
BENCHMARK(vector)->Name("many_targets/vector")->Arg(2)->Arg(6);

}  // namespace reachlab::bench::many_targets
