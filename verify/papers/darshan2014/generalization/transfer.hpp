#pragma once

#include "verify/papers/darshan2014/darshan.hpp"

// Checks on the share of a probed target's error that learning at 0° removes: G.E. and Q.
namespace reachlab::verify::darshan2014 {

inline constexpr const char* generalization_label = "share of the error removed";

inline constexpr const char* transfer_scale =
    "The resolution is relative to the value, or to 0.2 where the value is nearer zero.";

/// The share removed at the end of the last phase, for the probe at this position.
inline double share_removed(const sim::Run& run, std::size_t probe, double initial_error) {
  return 1 - std::norm(run.error(run.phases.size() - 1, probe + 1)) / initial_error;
}

/// Compares the mean share with a formula, at each separation. `limit` is its rival for ε → 0.
inline void examine_transfer(Examination& exam, const std::string& quantity, Parameters p,
                             const std::vector<sim::Stop>& stops,
                             const std::function<analytics::Estimate(const Parameters&)>& formula,
                             const std::function<double(const Parameters&)>& limit = {}) {
  check(p.initial_error() > 1e-6, "the initial error", p.initial_error(), "above 1e-6");
  const std::vector<double> separations =
      exam.values_of(&Parameters::separation, steps(0, 180, 15));
  const auto curve = varying(&Parameters::separation, p,
                             [formula](const Parameters& q) { return formula(q).value; });
  std::vector<PredictedMean> means;
  for (std::size_t i = 0; i < separations.size(); ++i) {
    p.separation = separations[i];
    Prediction prediction = predicted(formula(p), curve);
    prediction.scale = std::max(std::abs(prediction.value), 0.2);
    if (limit) {
      prediction.rivals = {{.name = "the limit ε → 0", .value = limit(p)}};
    }
    means.push_back({quantity,
                     prediction,
                     [i, error = p.initial_error()](const sim::Run& run) {
                       return share_removed(run, i, error);
                     },
                     {setting(&Parameters::separation, p.separation)}});
  }
  compare_means(exam, one_target(p, stops, separations), means);
}

/// A bound on how far the mean share after some rewards is from its limit ε → 0.
inline double transfer_bias(const Parameters& p, double rewards) {
  // The other target's error differs from its limit by a·d, where |d| ≤ scatter·√ε, and
  // |E d| ≤ scatter·ε·max|e|/2σ².
  const double scatter = std::sqrt(analytics::worst_case_error(
      {.initial_error = 0, .learning_rate = p.learning_rate, .rewards = rewards}, 1));
  const double distance = std::sqrt(p.initial_error());
  const double other = distance * (1 + std::max(2.0, p.learning_rate));
  return p.target_size * scatter * (scatter + other * 2 * distance / (p.noise * p.noise)) /
         p.initial_error();
}

}  // namespace reachlab::verify::darshan2014
