#pragma once

#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014 {

/// CC(t), smoothed over 25 trials, from independent batches of runs. The first few batches only say
/// where to look, and the others measure there, so that picking an extremum biases nothing.
class Correlation {
 public:
  Correlation(const Parameters& p, int trials, double batch_runs, std::uint64_t seed);

  Measurement strongest(double false_alarm) const;  ///< CC*
  Measurement highest(double false_alarm) const;
  Measurement lowest_after_highest(double false_alarm) const;

  /// The standard error of CC(t) with the paper's 1,000 runs.
  double papers_error() const { return papers_error_; }

  plots::Series series(std::string label, int colour) const;

 private:
  // Across the batches. Long runs would fill the memory if each trial's were kept.
  Moments strongest_, highest_, lowest_after_highest_;
  double papers_error_;
  std::vector<plots::Datum> course_;
};

/// Simulated once a run of `verify`. The correlation builds up only after the first rewards, so
/// where they are rare the runs are longer than `trials`, and fewer.
const Correlation& correlation(Examination& exam, const Parameters& p, int trials,
                               double batch_runs);

/// What Fig 9's caption gives, and what it leaves open outside panel B.
inline constexpr Parameters fig9{.noise = 0.14, .target_size = 0.1};
Readings fig9_readings();

/// Panel B, whose caption gives all.
inline constexpr int fig9b_trials = 1500;
inline const std::vector<double> fig9b_separations{15, 45, 60, 75, 90, 120, 150, 180};
Parameters fig9b(double width, double separation);
const Correlation& fig9b_sample(Examination& exam, double width, double separation);

inline constexpr const char* correlation_method =
    "CC(t) from 40 independent batches of runs, at trials chosen on other batches; Student's t "
    "across batches.";

inline constexpr const char* strongest_correlation =
    "strongest correlation between the targets' errors";

inline plots::Panel correlation_panel(std::string title, double top) {
  return {.title = std::move(title),
          .x = {.label = "trial", .from = 0},
          .y = {.label = "correlation of the errors", .from = -1, .to = top}};
}

}  // namespace reachlab::verify::darshan2014
