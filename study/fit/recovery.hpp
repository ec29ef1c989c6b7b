#pragma once

#include "study/fit/results.hpp"

// Would the fits find the truth, if one of the models were true? On the user's own trials.
namespace reachlab::study::fitting {

struct RecoveredParameter {
  std::string name;
  std::vector<std::size_t> simulations = {};
  std::vector<double> truths = {};
  std::vector<fit::Estimate> estimates = {};

  /// The share of the intervals that hold the truth.
  double coverage() const;
  /// NaN if the truths or the estimates are all alike.
  double correlation() const;
  double median_error() const;
  double median_absolute_error() const;
};

/// What became of the data simulated from one model.
struct Recovery {
  std::vector<std::size_t> people;  ///< whose fit and trials each simulation used
  std::vector<std::size_t> chosen;  ///< how often each model had the least BIC
  std::vector<RecoveredParameter> parameters;
};

/// For each model, so many simulations, spread evenly over the people to whom all could be fitted.
std::vector<Recovery> recover(const Results& results, std::size_t simulations, std::uint64_t seed,
                              const Progress& progress);

}  // namespace reachlab::study::fitting
