#pragma once

#include <functional>
#include <memory>
#include <reachlab/analytics/learning.hpp>
#include <vector>

namespace reachlab::analytics {

/// The law of the noiseless error E0 long after learning, with every trial counting once. It does
/// not depend on the rotation, and the error's direction is uniform.
class StationaryLaw {
 public:
  explicit StationaryLaw(const Learning& learning);

  const Learning& learning() const { return learning_; }

  // These five meet the tolerance.
  Estimate performance() const { return summary_[0]; }  ///< Pr(E < ε), Eq. 25
  Estimate noiseless_performance() const;               ///< Pr(E0 < ε), Eq. 26
  Estimate mean_noiseless_error() const { return summary_[1]; }
  Estimate noiseless_error_variance() const { return summary_[2]; }
  Estimate final_error() const { return summary_[3]; }  ///< the median of E

  // These carry their own error, which may be larger.
  Estimate probability_below(double noiseless_error) const;
  Estimate density(double noiseless_error) const;
  /// The mean of a smooth function of E0.
  Estimate mean_of(const std::function<double(double)>& function) const;

  /// Trials after which a learner that starts inside the target has this law, to within 1e-5 in
  /// total variation. It errs on the long side.
  double settling_trials() const;

  /// The correlation time of the error vector, in trials, from its mean square step.
  double correlation_trials() const;

 private:
  struct Level;
  Estimate on_finest_levels(const std::function<double(const Level&)>& quantity) const;

  Learning learning_;
  std::vector<std::shared_ptr<const Level>> levels_;
  std::vector<Estimate> summary_;
};

}  // namespace reachlab::analytics
