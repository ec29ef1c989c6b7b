#pragma once

#include <reachlab/core/progress.hpp>
#include <reachlab/core/statistics.hpp>
#include <reachlab/fit/models.hpp>

#include "study/models/known.hpp"
#include "study/table/table.hpp"

// Every model fitted to every person, and what the group's fits say together.
namespace reachlab::study::fitting {

struct Outcome {
  std::optional<fit::Fit> fit = {};
  std::string problem = {};                ///< why there is no fit
  std::vector<fit::Course> free_run = {};  ///< of a model that learns from the cursor alone

  /// "ok", "not fitted", or those of "not converged", "not identified" and "at bound" that apply.
  std::string status() const;
  std::string note() const;
};

struct Results {
  const table::TrialTable& table;
  std::vector<ModelRef> models;
  std::vector<std::vector<Outcome>> outcomes;  ///< by person, then model

  /// The model with the least BIC; none unless all were fitted.
  std::optional<std::size_t> best_model(std::size_t person) const;
  /// The models that were fitted to a person, from the least BIC up.
  std::vector<std::size_t> ranking_for(std::size_t person) const;
};

/// A bad table or too few trials give an outcome without a fit.
Outcome try_fit(const ModelRef& model, std::span<const fit::Trial> trials,
                const fit::FitOptions& options);

/// In parallel. A person's fits depend on the seed and on their own trials alone.
Results fit_everyone(const table::TrialTable& table, const std::vector<ModelRef>& models,
                     std::uint64_t seed, const Progress& progress = {});

/// Sums are over the people to whom all models could be fitted.
struct ModelTotal {
  double bic = 0;
  std::size_t best_for = 0;
  std::map<std::string, std::size_t> statuses;
};

std::vector<ModelTotal> totals_of(const Results& results);
std::size_t people_compared(const std::vector<ModelTotal>& totals);
/// The models, from the least summed BIC up.
std::vector<std::size_t> ranking_of(const std::vector<ModelTotal>& totals);

/// For how many people a model was fitted but not identified.
std::size_t not_identified(const Results& results, std::size_t model);

/// One parameter across the people who have an estimate of it.
struct GroupParameter {
  std::string name;
  std::vector<std::size_t> people = {};
  std::vector<fit::Estimate> estimates = {};
  /// Those that may be weighted. The bootstrap stays near one minimum, so it understates the
  /// variance of a fit that is not identified, and one such fit could outweigh all the others.
  std::vector<fit::Estimate> weighable = {};

  /// NaN if no one has an estimate.
  double quantile(double share) const;
  /// By inverse variance (Tanaka et al. 2009, Eq. 4).
  std::optional<fit::Estimate> weighted_mean() const;
};

std::vector<GroupParameter> group_parameters(const Results& results, std::size_t model);

}  // namespace reachlab::study::fitting
