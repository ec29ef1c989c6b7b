#pragma once

#include <optional>

#include "kalman.hpp"

namespace reachlab::fit {

/// Where a search for the greatest likelihood ended.
struct Peak {
  std::vector<double> at;  ///< a coordinate for each free parameter
  double log_likelihood = 0;
  bool converged = false;
};

/// Fisher's scoring, damped as by Levenberg and Marquardt, within the parameters' bounds. GSL has
/// no optimizer that can stop exactly on a bound, where many of these fits lie.
class Scoring {
 public:
  /// The sequence must outlive it.
  Scoring(Model model, const Sequence& sequence);

  const std::vector<FreeParameter>& parameters() const { return parameters_; }
  double least(std::size_t index) const { return least_[index]; }
  double most(std::size_t index) const { return most_[index]; }
  std::vector<double> coordinates_of(const LinearLearner& learner) const;
  LinearLearner learner_at(std::span<const double> at) const;

  /// The log-likelihood.
  double evaluate(std::span<const double> at, Forecast& forecast) const;

  /// Climbs until a step promises less log-likelihood than `tolerance`. One parameter may be held.
  Peak climb(std::vector<double> start, double tolerance, std::optional<std::size_t> held = {});

  /// Each coordinate's standard error by the information matrix; huge where that is singular.
  std::vector<double> standard_errors(std::span<const double> at);

  /// One over the variance that the initial aim would have, were all else known.
  double aim_precision(std::span<const double> at);

 private:
  struct Slopes;

  /// `here_` must hold the forecast at this point.
  Slopes slopes_at(std::span<const double> at, std::optional<std::size_t> held);

  Model model_;
  const Sequence& sequence_;
  std::vector<FreeParameter> parameters_;
  std::vector<double> least_;
  std::vector<double> most_;
  Forecast here_;
  Forecast nearby_;
  std::vector<double> weights_;
  std::vector<double> derivatives_;
};

}  // namespace reachlab::fit
