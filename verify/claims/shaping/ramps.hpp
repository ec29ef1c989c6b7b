#pragma once

#include "verify/claims/sketches.hpp"

namespace reachlab::verify {

inline constexpr const char* assumed_steady_state =
    "The paper's 'steady state' is a running mean of the reward, at the rate 0.2, that reaches "
    "0.8. The time depends on this rule of ours.";

/// The target shrinks on reward, by the paper's 0.018 a step.
inline sim::Experiment shrinking_target(const P& p, int targets, double first_size,
                                        const sim::Stop& stop) {
  sim::Experiment experiment{learner_of(p), sim::evenly_spaced(targets), {phase_of(p, stop)}};
  experiment.phases[0].shaping.target_size = sim::Ramp{first_size, 0.018};
  return experiment;
}

/// The trials until the last size, for each run; infinite where 20,000 were not enough.
inline std::vector<double> shaping_trials(Probe& probe, int targets, double first_size) {
  std::vector<double> trials;
  probe.simulate(shrinking_target(probe.at(), targets, first_size, {.trials = 2e4, .shaped = true}),
                 runs_for(probe, 4000),
                 [&](const sim::Run& run) { trials.push_back(run.phases[0].shaped_after); });
  return trials;
}

/// The rotation grows from 0 by `step` every so many trials, and stays at its last value as long.
inline sim::Experiment gradual_rotation(const P& p, double step, double every) {
  sim::Experiment experiment =
      one_target(p, {{.trials = every * (1 + std::ceil(p.rotation / step))}});
  experiment.phases[0].shaping = {.rotation = sim::Ramp{0, step}, .every = every};
  return experiment;
}

inline constexpr const char* assumed_lost =
    "A learner has lost track if it ends farther than √ε + 2σ from the target.";

inline Measurement lost_share(Probe& probe, const sim::Experiment& experiment, double false_alarm) {
  std::vector<double> errors;
  probe.simulate(experiment, 4000,
                 [&](const sim::Run& run) { errors.push_back(std::norm(run.error(0))); });
  return share_of(
      errors, [&](double error) { return lost_track(error, probe.at()); }, false_alarm);
}

}  // namespace reachlab::verify
