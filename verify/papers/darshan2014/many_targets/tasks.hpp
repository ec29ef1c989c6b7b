#pragma once

#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014 {

/// Those of Fig 11A.
inline const std::vector<double> fig11_widths{0.05, 0.1, 0.3, 0.4};
inline const std::vector<double> fig11_counts{1, 2, 3, 4, 5, 6, 8, 12, 18, 36};

/// The task of Figs 11 and 12.
inline Task many_targets(int targets, double width, double runs = 500) {
  return {.p = {.noise = 0.14, .target_size = 0.01, .tuning_width = width},
          .targets = targets,
          .runs = runs};
}

inline constexpr const char* assumed_total =
    "The duration of m targets is m times the longest τ, averaged arithmetically over runs.";

inline Measurement mean_total(Examination& exam, const Task& task, double false_alarm) {
  return mean_of(durations(exam, task).totals(), false_alarm);
}

/// The trials that this many targets would take, if each had a network of its own.
inline std::vector<double> independent_totals(Examination& exam, int targets) {
  return durations(exam, many_targets(1, 1, 36'000)).as_independent(targets).totals();
}

/// How many times longer three targets take than six.
inline Measurement three_over_six(Examination& exam, Task task, double false_alarm) {
  task.targets = 3;
  const Measurement three = mean_total(exam, task, false_alarm / 2);
  task.targets = 6;
  return ratio(three, mean_total(exam, task, false_alarm / 2));
}

}  // namespace reachlab::verify::darshan2014
