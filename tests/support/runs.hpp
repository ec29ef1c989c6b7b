#pragma once

#include <reachlab/sim/simulate.hpp>

namespace reachlab::test {

/// A copy of a sim::Run that outlives the simulation.
struct KeptRun {
  std::vector<sim::Outcome> phases;
  std::vector<Vector2> outputs;
  std::vector<sim::Trial> trials;
  std::vector<double> durations;
};

inline std::vector<KeptRun> keep_runs(const sim::Experiment& experiment,
                                      const sim::Sampling& sampling) {
  std::vector<KeptRun> runs;
  sim::simulate(experiment, sampling, [&](const sim::Run& run) {
    runs.push_back({{run.phases.begin(), run.phases.end()},
                    {run.outputs.begin(), run.outputs.end()},
                    {run.trials.begin(), run.trials.end()},
                    {run.durations.begin(), run.durations.end()}});
  });
  return runs;
}

}  // namespace reachlab::test
