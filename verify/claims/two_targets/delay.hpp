#pragma once

#include "verify/claims/sketches.hpp"

namespace reachlab::verify {

inline Task opposite_targets(double noise, double runs = 4000) {
  return {.p = {.noise = noise, .target_size = 0.1}, .targets = 2, .runs = runs};
}

/// The median of τ2/τ1 above which there is a delay: the paper calls a ratio below 2 almost
/// simultaneous.
inline constexpr Interval delayed{2, infinity};
inline constexpr const char* assumed_delay =
    "There is a delay if the median τ2/τ1 is above 2, which the paper treats as almost "
    "simultaneous.";
inline constexpr const char* assumed_remark =
    "The paper gives no parameters. We use those of Fig 7D: opposite targets, ε = 0.1, σ = 0.12.";

/// The median of τ2/τ1. Notes any censored runs.
inline Measurement median_ratio(Probe& probe, const Task& task, double false_alarm,
                                std::string_view name = "this sample") {
  const Durations& sample = durations(probe, task);
  if (sample.censored_share() > 0) {
    probe.note(fmt::format(
        "In {}, {:.1f}% of runs are censored at {:g} trials. They count as the longest.", name,
        100 * sample.censored_share(), task.cap));
  }
  return median_of(sample.ratios(), false_alarm);
}

}  // namespace reachlab::verify
