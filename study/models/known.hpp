#pragma once

#include <reachlab/analytics/two_rate.hpp>
#include <reachlab/sim/models/population.hpp>
#include <reachlab/study/models.hpp>

#include "study/experiment/document.hpp"

// A model as `simulate`, `sweep`, `fit` and `design` all see it.
namespace reachlab::study {

class Protocol;
struct Judging;
using ModelRef = std::shared_ptr<const KnownModel>;

/// One set of values for the [learner] table.
struct Individual {
  sim::Learner learner = {};
  sim::ModelPointer model = {};                       ///< if given, it replaces `learner`
  std::optional<sim::Population> population = {};     ///< for its formulas
  double noise = 0;                                   ///< σ of the reach; 0 where it is not known
  bool direction_only = false;                        ///< its reaches all have one length
  std::optional<analytics::TwoRates> two_rates = {};  ///< for its mean curve at one target
  std::vector<double> separations = {};  ///< those with a gain of their own, if it has free gains
  bool forgets = false;
  /// Its `model` draws each learner's parameters; all else describes the one at their means.
  bool varies = false;
  std::vector<std::string> warnings = {};

  sim::ModelPointer as_model() const { return model ? model : sim::reward_model(learner); }
};

/// A fitted value by its name, or else the one given.
using FittedValue = std::function<double(std::string_view name, double otherwise)>;

struct KnownModel {
  std::string name;
  fit::Teacher teacher;

  // To be simulated it has these words, and one of the two readers.
  std::string title = {};  ///< follows "The model is"
  std::string description = {};
  std::function<Individual(const Section& learner)> read_learner = {};
  /// For a model with a task of its own, and so with other measures.
  std::function<std::unique_ptr<Protocol>(const Section& file, const Judging&, const ModelRef&)>
      read_own_task = {};

  /// Where what is fitted under this name is another learner: that one, and the keys that ask for
  /// it.
  ModelRef as_fitted = {};
  std::vector<std::string> keys_as_fitted = {};

  std::optional<fit::Definition> likelihood = {};
  /// Of its fits, whichever others are drawn. Without one it takes a colour that is free.
  std::optional<int> colour = {};

  /// For `design`: the network that a fit of this model stands for.
  std::function<sim::Learner(const FittedValue&)> network_from_fit = {};
  int preference = 0;  ///< where no BIC decides, `design` takes the highest

  bool defined_by_user = false;  ///< so its code may have changed since any earlier run

  bool is_users() const { return defined_by_user; }
  bool simulated() const { return read_learner || read_own_task; }
  bool fitted() const { return likelihood.has_value(); }
  bool designable() const { return static_cast<bool>(network_from_fit); }
  /// Its gains are free, so it has as many parameters as the trials allow.
  bool has_free_gains() const { return likelihood && likelihood->model == fit::Model::state_space; }

  /// Names the model, and says in a sentence or two how it learns.
  std::string sentences() const;
};

/// Such as &KnownModel::fitted.
using Ability = bool (KnownModel::*)() const;

std::vector<std::string> names_of(const Models& models, Ability ability);
/// Null if none of that name has the ability.
ModelRef find_model(const Models& models, std::string_view name, Ability ability);
/// Names the function that a user's model lacks for this ability, if that is why it has not got it.
void refuse_if_half_defined(const Models& models, std::string_view name, Ability ability);
/// As find_model(), but throws InvalidArgument about `what` if there is none.
ModelRef require_model(const Models& models, std::string_view name, Ability ability,
                       std::string_view what);

/// A command that repeats a run; for a user's model it says that `reachlab` alone cannot.
std::string repeating(const KnownModel& model, const std::string& command);

/// With its name, teacher and likelihood.
KnownModel from_likelihood(fit::Model model, std::optional<int> colour = {});

}  // namespace reachlab::study
