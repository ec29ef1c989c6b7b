#pragma once

#include "study/models/known.hpp"

// The key `from_fit` of a [learner] table.
namespace reachlab::study {

struct PeopleOfFit {
  std::vector<Tree> tables;  ///< each person's estimates, as keys of [learner]
  std::string spread_text;   ///< see Learners
  std::vector<std::string> warnings;
};

/// The one with the least summed BIC.
ModelRef best_fitted_model(const Section& learner, const Models& known);

PeopleOfFit read_fitted_people(const Section& learner, const ModelRef& model, const Models& known);

}  // namespace reachlab::study
