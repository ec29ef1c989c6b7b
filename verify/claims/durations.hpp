#pragma once

#include <reachlab/sim/measures.hpp>

#include "verify/claims/darshan.hpp"

// Samples of the paper's learning duration τ, which many claims share.
namespace reachlab::verify {

inline constexpr const char* assumed_filter =
    "τ uses a centred 50-trial median, against a fixed threshold of 1.05 times the final error of "
    "learners who have settled.";
inline constexpr const char* assumed_defaults =
    "η̄ = 0.3, γ = 30° and ρ = 1, where the paper is silent.";
inline constexpr const char* assumed_size =
    "ε = 0.1. The text suggests 0.05, but only 0.1 gives Fig 7D's ratio of 34, so that match is "
    "not an independent test.";

/// Evenly spaced targets, all presented.
struct Task {
  P p = {};
  int targets = 1;
  double runs = 1000;
  sim::Order order = sim::Order::cycle;
  std::optional<sim::Learner> learner = {};  ///< a variant of learner_of(p)
  double cap = 1e8;                          ///< trials, after which a run is censored
};

/// The sample size, or an eighth of it in a quick run.
double runs_for(const Probe& probe, double runs);

/// A duration counts its target's presentations. A censored one is infinite.
class Durations {
 public:
  Durations(const Task& task, std::uint64_t seed);

  double final_error() const { return final_error_; }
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

 private:
  std::vector<double> for_each_run(
      const std::function<double(std::span<const double>)>& value) const;

  std::size_t targets_;
  double final_error_;
  std::vector<double> by_run_;
};

/// Simulated once a run of `verify`, whichever claim asks first.
const Durations& durations(Probe& probe, Task task);

// A mean throws OutOfReach if any run is censored; a median counts such runs as the longest.
Measurement mean_of(const std::vector<double>& values, double false_alarm);
Measurement mean_log_of(std::vector<double> values, double false_alarm);
Measurement median_of(std::vector<double> values, double false_alarm);
Measurement share_of(const std::vector<double>& values, const std::function<bool(double)>& holds,
                     double false_alarm);

/// The standard error that this measurement would have had with the paper's sample size.
double error_with(const Measurement& measurement, double samples);

}  // namespace reachlab::verify
