#pragma once

#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014 {

/// What it means for the running average of the reward to approach a steady state.
inline Readings steady_state_readings() {
  return {.choices = {choice_of("level", {0.8, 0.6},
                                "The paper does not define a steady state. We wait until the "
                                "running average of the reward reaches a level."),
                      choice_of("averaging rate", {0.2, 0.1},
                                "Nor does it give the rate of that average.")}};
}

/// The target shrinks on reward, by the paper's 0.018 a step.
inline sim::Experiment shrinking_target(const Examination& exam, int targets, double first_size,
                                        const sim::Stop& stop) {
  const Parameters p = exam.at();
  sim::Experiment experiment{.learner = learner_of(p),
                             .targets = sim::evenly_spaced(targets),
                             .phases = {phase_of(p, stop)}};
  experiment.phases[0].shaping = {.target_size = sim::Ramp{.from = first_size, .step = 0.018},
                                  .reward_level = exam.chosen("level"),
                                  .averaging_rate = exam.chosen("averaging rate")};
  return experiment;
}

inline constexpr double longest_shaping = 2e4;

/// The trials until the last size, for each run; infinite where `longest_shaping` was not enough.
inline std::vector<double> shaping_trials(Examination& exam, int targets, double first_size) {
  std::vector<double> trials;
  exam.simulate(
      shrinking_target(exam, targets, first_size, {.trials = longest_shaping, .shaped = true}),
      runs_for(exam, 4000),
      [&](const sim::Run& run) { trials.push_back(run.phases[0].shaped_after); });
  return trials;
}

/// The first trials of the learner who takes the median time to the last size.
inline std::vector<sim::Trial> median_shaping(const Examination& exam, int targets,
                                              double first_size, double shown) {
  return median_run(exam,
                    shrinking_target(exam, targets, first_size,
                                     {.trials = longest_shaping, .shaped = true}),
                    {.statistic = [](const sim::Run& run) { return run.phases[0].shaped_after; },
                     .shown = shown})
      .trials;
}

/// The rotation grows from 0 by `step` every so many trials, and stays at its last value as long.
inline sim::Experiment gradual_rotation(const Parameters& p, double step, double every) {
  sim::Experiment experiment =
      one_target(p, {{.trials = every * (1 + std::ceil(p.rotation / step))}});
  experiment.phases[0].shaping = {.rotation = sim::Ramp{.from = 0, .step = step}, .every = every};
  return experiment;
}

/// The last phase's noiseless error at the first target, when it ends.
inline double last_error(const sim::Run& run) {
  const std::size_t last = run.experiment.phases.size() - 1;
  const sim::Phase& phase = run.experiment.phases[last];
  return sim::squared_miss(direction(-phase.rotation), run.output(last), phase.target_shape);
}

inline constexpr const char* assumed_lost =
    "A learner has lost track if it ends farther than √ε + 2σ from the target.";

inline Measurement lost_share(Examination& exam, const sim::Experiment& experiment, double runs,
                              double false_alarm) {
  std::vector<double> errors;
  exam.simulate(
      experiment, runs, [&](const sim::Run& run) { errors.push_back(last_error(run)); },
      sim::Engine::vector);
  return share_of(
      errors, [&](double error) { return lost_track(error, exam.at()); }, false_alarm);
}

}  // namespace reachlab::verify::darshan2014
