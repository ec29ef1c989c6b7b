#pragma once

#include <reachlab/sim/bci.hpp>

#include "study/experiment/protocol.hpp"

// Experiments with the brain-computer interface of Legenstein et al. 2010.
namespace reachlab::study {

struct CursorTask {
  ModelRef model;
  sim::bci::Experiment experiment;  ///< each step of a ramp is one of its phases
  std::vector<std::string> phase_names;
  std::vector<std::size_t> phase_ends;  ///< for each phase of the file, one past its last step
  std::size_t headline = 0;             ///< the phase that the headline numbers describe

  /// The file's last phase with learning and a perturbation, or else with learning, or else its
  /// last one.
  std::size_t training_phase() const;
  bool is_perturbed(std::size_t phase) const;
  std::size_t trials() const;
};

CursorTask read_cursor_task(const Section& file, const Judging& judging);
std::unique_ptr<Protocol> cursor_protocol(CursorTask task);

}  // namespace reachlab::study
