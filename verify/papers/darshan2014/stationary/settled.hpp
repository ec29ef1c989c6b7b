#pragma once

#include <array>

#include "verify/papers/darshan2014/darshan.hpp"

// Learners whose error has settled. The stationary law does not depend on the start, so they start
// on the target, and no run waits for a first reward.
namespace reachlab::verify::darshan2014 {

/// The final errors in the caption of Fig 2.
struct PrintedFinalError {
  char panel;
  double noise;
  double target_size;
  double value;
};
inline constexpr std::array<PrintedFinalError, 3> printed_final_errors{
    {{.panel = 'A', .noise = 0.1, .target_size = 0.05, .value = 0.02},
     {.panel = 'B', .noise = 0.2, .target_size = 0.05, .value = 0.06},
     {.panel = 'C', .noise = 0.1, .target_size = 0.1, .value = 0.03}}};

/// Phase 0 settles. Phase 1, if it has any trials, is the one to measure.
inline sim::Experiment settled(Parameters p, const analytics::StationaryLaw& law,
                               double trials = 0) {
  p.rotation = 0;
  std::vector<sim::Stop> stops{{.trials = law.settling_trials()}};
  if (trials > 0) {
    stops.push_back({.trials = trials});
  }
  return one_target(p, stops);
}

/// Successive trials are correlated, so a run gives one sample: its mean over a window.
inline double window_of(const analytics::StationaryLaw& law) {
  return std::max(200.0, 2 * law.settling_trials());
}

inline Observer window_mean(double sim::Outcome::*sum) {
  return [sum](const sim::Run& run) { return run.phases[1].*sum / run.phases[1].trials; };
}

/// A quantity of the stationary law as a function of one input, for a theory line.
inline std::function<double(double)> stationary_curve(
    const Examination& exam, const Input& input,
    analytics::Estimate (analytics::StationaryLaw::*quantity)() const) {
  return unless_quick(
      exam, varying(input, exam.at(), [quantity, cache = exam.cache()](const Parameters& p) {
        return (law_of(*cache, p).*quantity)().value;
      }));
}

/// Performance, noiseless performance and mean noiseless error, with lines along one input.
inline void examine_stationary_means(Examination& exam, const Input& input) {
  using Law = analytics::StationaryLaw;
  const Parameters p = exam.at();
  const Law law = law_of(exam, p);
  const auto prediction = [&](analytics::Estimate (Law::*quantity)() const, double if_perfect) {
    Prediction result = predicted((law.*quantity)(), stationary_curve(exam, input, quantity));
    result.rivals = {{.name = "no noiseless error is left, as for ε → 0", .value = if_perfect}};
    return result;
  };
  compare_means(
      exam, settled(p, law, window_of(law)),
      {{.quantity = "performance",
        .prediction = prediction(&Law::performance,
                                 analytics::reward_probability(
                                     {.error = 0, .target_size = p.target_size, .noise = p.noise})),
        .observe = window_mean(&sim::Outcome::hits),
        .is_share = true},
       {.quantity = "noiseless performance",
        .prediction = prediction(&Law::noiseless_performance, 1),
        .observe = window_mean(&sim::Outcome::noiseless_hits),
        .is_share = true},
       {.quantity = "mean noiseless error",
        .prediction = prediction(&Law::mean_noiseless_error, 0),
        .observe = window_mean(&sim::Outcome::noiseless_error_sum)}});
}

/// Kolmogorov–Smirnov on one E0 from each settled run, whose histogram up to `top` it returns. The
/// control is the same law, shrunk by four times the resolution.
inline Histogram examine_stationary_law(Examination& exam, const Parameters& p,
                                        const analytics::StationaryLaw& law, double top,
                                        const std::function<double(double)>& distribution,
                                        double allowance) {
  Histogram histogram({0, top}, 20);
  compare_law(
      exam, "distance from the stated distribution", settled(p, law),
      [&](const sim::Run& run) {
        const double error = std::norm(run.error(0));
        histogram.add(error);
        return Ranks{.stated = distribution(error),
                     .control = distribution(error * (1 + 4 * exam.resolution()))};
      },
      allowance);
  return histogram;
}

}  // namespace reachlab::verify::darshan2014
