#pragma once

#include <reachlab/sim/experiment.hpp>

#include "study/fit/folder.hpp"
#include "study/models/known.hpp"

// The people of a fit as learners to simulate, and how far they can be trusted.
namespace reachlab::study {

struct PilotPerson {
  std::string name;
  std::string status;  ///< of the fit
  sim::Learner learner;
  /// The ends of each parameter's 95% interval. One without an estimate is as in `learner`.
  sim::Learner low;
  sim::Learner high;
  bool has_rate;  ///< false for someone who does not explore
};

struct Pilot {
  ModelRef model;
  std::string why_this_model;  ///< a sentence
  std::vector<PilotPerson> people = {};
  std::vector<std::string> left_out = {};
  /// Sentences on what may make the advice wrong, beyond the usual doubts about a model.
  std::vector<std::string> warnings = {};

  /// With those left out. None if the folder does not say.
  std::optional<std::size_t> not_identified() const;
};

struct PilotChoices {
  std::optional<std::string> model = {};    ///< else the reward model with the least summed BIC
  std::optional<double> tuning_width = {};  ///< for a fit that has none to rely on
  bool several_targets = false;             ///< in the task to be designed
  Models known = {};
  HeldFiles held = {};
};

Pilot read_pilot(const std::filesystem::path& folder, const PilotChoices& choices = {});

}  // namespace reachlab::study
