#pragma once

#include "box.hpp"

namespace reachlab::fit {

/// Where a search for the greatest likelihood ended.
struct Peak {
  Coordinates at;
  double log_likelihood = 0;
  bool converged = false;
};

/// Fisher's scoring, damped as by Levenberg and Marquardt, within the parameters' bounds. It can
/// stop exactly on a bound, where many of these fits lie. docs/fitting.md compares it with NLopt.
class Scoring {
 public:
  /// The landscape must outlive it.
  explicit Scoring(Landscape& landscape) : landscape_(landscape) {}

  Landscape& landscape() const { return landscape_; }

  /// Climbs until a step promises less log-likelihood than `tolerance`. One parameter may be held.
  Peak climb(Coordinates start, double tolerance, std::optional<std::size_t> held = {});

  /// Each coordinate's standard error by the information matrix; huge where that is singular.
  std::vector<double> standard_errors(std::span<const double> at);

  /// The log of the determinant of the information on all coordinates but the variances. Each is
  /// known at least as well as its range tells.
  double log_information_on_means(std::span<const double> at);

 private:
  struct Slopes;
  /// `here_` must hold the forecast at this point.
  Slopes slopes_at(const Box& box, std::span<const double> at, std::optional<std::size_t> held);

  Landscape& landscape_;
  Forecast here_;
  Forecast nearby_;
  std::vector<double> weights_;
  std::vector<double> derivatives_;
};

}  // namespace reachlab::fit
