#include "verify/papers/common.hpp"

namespace reachlab::verify {

std::vector<double> steps(double from, double to, double step) {
  std::vector<double> values;
  for (int i = 0; from + i * step <= to + step / 2; ++i) {
    values.push_back(from + i * step);
  }
  return values;
}

plots::Axis axis_of(const Input& input, Interval range, bool log) {
  return along(input, {}, range, log).x;
}

Measurement mean_trials(Examination& exam, const sim::Experiment& experiment, double runs) {
  Moments trials;
  exam.simulate(experiment, runs,
                [&](const sim::Run& run) { trials.add(run.phases.back().trials); });
  return measure_mean(trials, exam.false_alarm_among(1));
}

}  // namespace reachlab::verify
