#pragma once

#include <reachlab/sim/measures.hpp>

#include "verify/papers/darshan2014/darshan.hpp"

// Samples of the paper's learning duration τ, which many claims share.
namespace reachlab::verify::darshan2014 {

inline constexpr const char* assumed_threshold =
    "The threshold for τ is 1.05 times the final error of learners who have settled, and not each "
    "run's own.";
inline constexpr const char* assumed_learning_rate =
    "η̄ = 0.3, which the paper states for Figs 2 and 3A, and which we carry over.";

/// Where the median filter's window lies. Every claim that uses τ has this choice.
Choice filter_choice();
inline Readings either_filter() { return {.choices = {filter_choice()}}; }

/// A causal filter sees the same window of errors, at its end and not at its middle.
inline constexpr double causal_lag = sim::filter_window - sim::filter_history - 1;

/// Evenly spaced targets, all presented.
struct Task {
  Parameters p = {};
  int targets = 1;
  double runs = 1000;
  sim::Order order = sim::Order::cycle;
  std::optional<sim::Learner> learner = {};  ///< a variant of learner_of(p)
  double cap = 1e8;                          ///< trials, after which a run is censored
};

/// With fewer, intervals as wide as ours would rest on too little of the tails.
inline constexpr double fewest_runs = 128;

/// Examination::sample_size(), or an eighth of the runs in a quick run.
double runs_for(Examination& exam, double runs, double least = fewest_runs);

/// A duration counts its target's presentations. A censored one is infinite.
class Durations {
 public:
  /// Simulates the runs with these numbers. The first call also finds the final error.
  void add_runs(const Task& task, std::uint64_t seed, std::uint64_t first, std::uint64_t count);

  double final_error() const { return final_error_; }
  /// The task, in one phase that stops when every target is learned.
  const sim::Experiment& experiment() const { return experiment_; }
  std::size_t runs() const { return by_run_.size() / targets_; }
  std::span<const double> of_run(std::size_t run) const {
    return std::span(by_run_).subspan(run * targets_, targets_);
  }

  /// For each run: the first target's to be learned, the last's, and last over first.
  std::vector<double> first() const;
  std::vector<double> last() const;
  std::vector<double> ratios() const;
  /// All the trials until every target is learned.
  std::vector<double> totals() const;
  double censored_share() const;

  /// Each is this many presentations longer.
  Durations later_by(double lag) const;
  /// A censored one counts as the cap, which can only understate it.
  Durations capped() const;
  /// One target's runs, taken this many at a time: several targets, if they did not interact.
  Durations as_independent(int targets) const;

 private:
  std::vector<double> for_each_run(
      const std::function<double(std::span<const double>)>& value) const;

  std::size_t targets_ = 1;
  double longest_ = 0;
  sim::Experiment experiment_;
  double final_error_ = 0;
  std::vector<double> by_run_;
};

/// With the centred filter. Simulated once a run of `verify`, whichever claim asks first.
const Durations& centred_durations(Examination& exam, Task task);

/// The same sample, with the reading's filter.
Durations durations(Examination& exam, const Task& task);

/// The task's durations if each target had a network of its own.
Durations independent_durations(Examination& exam, Task task);

// A mean is refused if any run is censored; a median counts such runs as the longest.
Measurement mean_of(const std::vector<double>& values, double false_alarm);
Measurement mean_log_of(std::vector<double> values, double false_alarm);
Measurement geometric_mean_of(std::vector<double> values, double false_alarm);
Measurement median_of(std::vector<double> values, double false_alarm);
Measurement share_of(const std::vector<double>& values, const std::function<bool(double)>& holds,
                     double false_alarm);

/// The standard error that this measurement would have had with the paper's sample size.
double error_with(const Measurement& measurement, double samples);

}  // namespace reachlab::verify::darshan2014
