#pragma once

#include "study/experiment/protocol.hpp"
#include "study/experiment/success.hpp"

// Experiments in which a learner reaches for targets under a rotated cursor.
namespace reachlab::study {

inline const std::vector<std::string> order_names{"cycle", "shuffle", "random"};

struct Reaching {
  ModelRef model;
  sim::Experiment experiment = {};  ///< with the first of the people
  std::vector<Individual> people = {};
  std::vector<std::string> phase_names = {};
  std::optional<double> given_tolerance = {};
  std::size_t headline = 0;  ///< the phase that the headline numbers describe

  bool all_alike() const { return people.size() == 1; }
  bool learns_from_reward() const { return has_reward(model->teacher); }
  bool sees_cursor() const { return model->teacher != fit::Teacher::reward; }
  const sim::Phase& headline_phase() const { return experiment.phases[headline]; }
  Tolerance tolerance_in(std::size_t phase) const {
    return tolerance_for(experiment.phases[phase], given_tolerance);
  }
};

Reaching read_reaching(const Section& file, const ModelRef& model, const Judging& judging);

/// The key `rotation` of a table, as a phase with nothing else set.
sim::Phase read_rotation(const Section& table);

std::unique_ptr<Protocol> reaching_protocol(Reaching reaching);

}  // namespace reachlab::study
