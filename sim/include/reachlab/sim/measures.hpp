#pragma once

#include <array>
#include <reachlab/sim/simulate.hpp>
#include <span>
#include <vector>

/// @file
/// The measures of Darshan et al. 2014. docs/simulation.md says how we completed their definitions.
namespace reachlab::sim {

/// The median filter spans a target's errors t - 25 to t + 24. Before the first come 25 that are
/// drawn with the rotation on and learning off.
inline constexpr int filter_window = 50;
inline constexpr int filter_history = 25;

/// A learning duration is the first t at which the filtered error is at most this times the final
/// error.
inline constexpr double duration_margin = 1.05;

/// The mean of the two middle values. Reorders them.
double median_of(std::span<double> values);

/// One target's learning duration, in constant memory. This is the literal filter.
class DurationClock {
 public:
  explicit DurationClock(double threshold) : threshold_(threshold) {}

  /// The 25 earlier errors first, then each trial's.
  void add(double error);

  /// Infinite until the filtered error has crossed the threshold.
  double duration() const { return duration_; }

 private:
  double threshold_;
  std::array<double, filter_window> window_{};
  std::size_t added_ = 0;
  int below_ = 0;  // in the window; with fewer than half, the median need not be found
  double duration_ = unlimited;
};

/// The final error: the median error of learners who start without a rotation, once they have
/// settled. It uses the learner, the targets and the last phase's task.
double final_error(Experiment experiment, std::uint64_t seed);

/// Whether each of the evenly spaced targets was learned next to one learned before it.
/// A censored run has no known order unless only its last target is missing.
std::optional<bool> learned_along_an_arc(std::span<const double> durations);

/// CC(t), after a centred moving average over `window` trials.
std::vector<double> smoothed_correlation(std::span<const CurvePoint> curve, int window);

/// Where CC(t) is largest in magnitude; CC* is its value there.
std::size_t strongest(std::span<const double> correlation);

/// G.E. (Eq. 18) at one of the targets, at the end of a phase.
double generalization(const Run& run, std::size_t phase, std::size_t target);

/// Pt: the share of the targets from `first` on whose noiseless error is below the target size.
double share_within_target(const Run& run, std::size_t phase, std::size_t first);

}  // namespace reachlab::sim
