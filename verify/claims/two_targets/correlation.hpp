#pragma once

#include "verify/claims/sketches.hpp"

namespace reachlab::verify {

/// CC(t), smoothed over 25 trials, from independent batches of runs. The first few batches only say
/// where to look, and the others measure there, so that picking an extremum biases nothing.
class Correlation {
 public:
  Correlation(const P& p, int trials, double batch_runs, std::uint64_t seed);

  Measurement strongest(double false_alarm) const;  ///< CC*
  Measurement highest(double false_alarm) const;
  Measurement lowest(double false_alarm) const;
  double trials_from_highest_to_lowest() const;

  /// The standard error of CC(t) with the paper's 1,000 runs.
  double papers_error() const;

  plots::Series series(std::string label, int colour) const;

 private:
  std::vector<double> across_batches(std::size_t trial) const;

  double batch_runs_;
  std::vector<double> pilot_;
  std::vector<std::vector<double>> batches_;
};

/// Simulated once a run of `verify`.
const Correlation& correlation(Probe& probe, const P& p, int trials = 600,
                               double batch_runs = 1000);

/// The parameters that we assume for Fig 9A and Figs 9C–F.
inline constexpr P correlation_base{.noise = 0.14, .target_size = 0.1};
inline constexpr const char* assumed_correlation =
    "ε = 0.1, σ = 0.14, γ = 30°, ρ = 1. The caption's γ = 40° follows panel B; in panel A it would "
    "remove the biphasic case.";
inline constexpr const char* correlation_method =
    "CC(t) from 20 independent batches of runs, at trials chosen on other batches; Student's t "
    "across batches.";

inline plots::Panel correlation_panel(std::string title) {
  return {std::move(title), {"trial t"}, {.label = "CC(t)", .from = -1, .to = 0.6}};
}

}  // namespace reachlab::verify
