// Performance after learning: the exact value beside a simulation.
#include <iostream>
#include <reachlab/analytics/stationary.hpp>
#include <reachlab/sim/simulate.hpp>

int main() {
  using namespace reachlab;
  const analytics::StationaryLaw law({.target_size = 0.05, .noise = 0.2, .learning_rate = 0.3});
  const sim::Phase phase{.rotation = 30, .target_size = 0.05, .stop = {.trials = 1000}};
  double hits = 0;
  sim::simulate({.learner = {.noise = 0.2}, .phases = {phase, phase}}, {.realizations = 10'000},
                [&](const sim::Run& run) { hits += run.phases[1].hits; });
  std::cout << "exact " << law.performance().value << ", simulated " << hits / 1e7 << '\n';
}
