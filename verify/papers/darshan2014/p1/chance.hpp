#pragma once

#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014 {

/// The log of p1 for ε → 0: the target's area times the noise's density at its centre.
inline double log_point_probability(const Parameters& p) {
  const double spread = 2 * p.noise * p.noise;
  return std::log(p.target_size / spread) - p.initial_error() / spread;
}

/// The share of hits of a network that does not learn. The formula sets only the number of trials.
inline Measurement unlearned_hit_rate(Examination& exam, sim::TargetShape shape,
                                      const Prediction& formula) {
  const double expected = formula.value;
  Parameters frozen = exam.at();
  frozen.learning_rate = 0;
  const double false_alarm = exam.false_alarm_among(1);
  const double hits_wanted =
      std::pow(1.03 * margin_in_standard_errors(false_alarm) / exam.resolution(), 2) *
      std::max(1 - expected, 0.05);
  constexpr double runs_wanted = 1024;
  sim::Experiment experiment =
      one_target(frozen, {{.trials = std::ceil(hits_wanted / expected / runs_wanted)}});
  experiment.phases[0].target_shape = shape;
  double hits = 0;
  double trials = 0;
  const auto draw = [&](double runs) {
    exam.simulate(experiment, runs, [&](const sim::Run& run) {
      hits += run.phases[0].hits;
      trials += run.phases[0].trials;
    });
  };
  return measure_in_parts(exam, formula, affordable_runs(exam, experiment, runs_wanted),
                          false_alarm, draw,
                          [&](double level) { return measure_proportion(hits, trials, level); });
}

}  // namespace reachlab::verify::darshan2014
