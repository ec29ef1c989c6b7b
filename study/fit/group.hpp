#pragma once

#include <reachlab/study/group_fit.hpp>

#include "study/draft.hpp"
#include "study/fit/results.hpp"

namespace reachlab::study::fitting {

inline constexpr double most_simulations = 10'000;

/// fit_group() in two steps, so that a command can warn and check its folder before the wait.
class FitPlan {
 public:
  /// Reads the tables. Each of `models` is a name, or several with commas between.
  FitPlan(TrialFiles files, std::vector<std::string> models, GroupFitOptions options);

  Contents contents() const;
  /// Those about the tables, with which the report's warnings begin.
  const std::vector<std::string>& warnings() const { return table_->warnings; }

  struct Done {
    std::shared_ptr<const Results> results;
    Report report;
  };
  Done run() const;

 private:
  std::shared_ptr<const Results> fit_all() const;

  TrialFiles files_;
  std::vector<std::string> names_;
  GroupFitOptions options_;
  std::vector<ModelRef> models_;
  table::Options reading_;
  std::shared_ptr<const table::TrialTable> table_;
};

}  // namespace reachlab::study::fitting
