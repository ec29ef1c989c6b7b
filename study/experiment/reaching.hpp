#pragma once

#include "study/experiment/learners.hpp"
#include "study/experiment/phases.hpp"
#include "study/experiment/plan.hpp"
#include "study/experiment/protocol.hpp"
#include "study/experiment/success.hpp"

// Experiments in which a learner reaches for targets under a rotated cursor.
namespace reachlab::study {

struct Reaching {
  ModelRef model;
  sim::Experiment experiment = {};  ///< with the first of the people
  std::vector<Individual> people = {};
  Tree learner_keys = {};        ///< as the file has them
  std::string people_text = {};  ///< see Learners
  std::string spread_text = {};
  std::vector<PhaseNotes> phases = {};
  std::vector<std::string> cautions = {};
  std::optional<double> given_tolerance = {};
  std::size_t headline = 0;  ///< the phase that the headline numbers describe

  bool all_alike() const { return people.size() == 1 && !people.front().varies; }
  bool learns_from_reward() const { return has_reward(model->teacher); }
  bool sees_cursor() const { return model->teacher != fit::Teacher::reward; }
  const sim::Phase& headline_phase() const { return experiment.phases[headline]; }
  std::string headline_text() const { return phase_text(headline, phases[headline].name); }
  bool has_goal(std::size_t phase) const { return phases[phase].why_no_goal.empty(); }
  Tolerance tolerance_in(std::size_t phase) const {
    return tolerance_for(experiment.phases[phase], given_tolerance);
  }
  std::vector<std::string> phase_names() const;
  double trials() const;
  bool has_clamps() const;
  bool has_breaks() const;
};

Reaching read_reaching(const Section& file, const ModelRef& model, const Models& known,
                       const Judging& judging);

std::unique_ptr<Protocol> reaching_protocol(Reaching reaching);

}  // namespace reachlab::study
