#pragma once

#include "study/models/known.hpp"

// The [learner] table: one learner, a list of people, a distribution, or the people of a fit.
namespace reachlab::study {

struct Learners {
  std::vector<Individual> people;
  std::string people_text = {};  ///< who they are, such as "the 17 people of the fit"; or empty
  /// What is assumed of generalization, where their fit does not tell.
  std::string spread_text = {};
  std::vector<std::string> warnings = {};
};

/// The one that `model` names, or else the best of `from_fit`, or else the reward network.
ModelRef model_named_in(const Section& learner, const Models& known);

Learners read_learners(const Section& learner, const ModelRef& model, const Models& known);

}  // namespace reachlab::study
