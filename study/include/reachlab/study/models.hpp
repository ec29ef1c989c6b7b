#pragma once

#include <memory>
#include <reachlab/fit/definition.hpp>
#include <reachlab/sim/model.hpp>

/// @file
/// The models that experiment files and fits can name. docs/own-model.md adds one.
namespace reachlab::study {

/// A model, said once. Both functions get the same values, so a fitted parameter means what the
/// simulated one does. They are called on several threads at once.
struct ModelDefinition {
  std::string name;         ///< small letters, digits and dashes
  std::string description;  ///< a sentence or two on how it learns
  fit::Teacher teacher;
  /// Each is a key of an experiment file's `[learner]`. A noise in degrees is `NAME_deg` there.
  std::vector<fit::FreeParameter> parameters;
  /// For simulate() and sweep(); see sim::model_of().
  std::function<sim::ModelPointer(const fit::Values&)> learner = {};
  /// For fit_group(); these two are as in fit::Definition.
  std::function<void(const fit::Values&, fit::Replay&)> forecast = {};
  std::function<std::vector<fit::Values>(double mean, double variance)> starts = {};
};

struct KnownModel;

/// Our models, and those that you add. It is cheap to copy.
class Models {
 public:
  Models();

  /// Throws InvalidArgument if the name is taken or malformed, or if a part is missing.
  void add(const ModelDefinition& model);

  /// @cond INTERNAL
  void add_known(KnownModel model);
  const std::vector<std::shared_ptr<const KnownModel>>& all() const { return all_; }
  /// @endcond

 private:
  std::vector<std::shared_ptr<const KnownModel>> all_;
};

}  // namespace reachlab::study
