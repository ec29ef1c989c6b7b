#pragma once

#include "study/experiment/protocol.hpp"

namespace reachlab::study {

/// simulate() in two steps, so that a command can warn and check its folder before the wait.
class SimulationPlan {
 public:
  /// Throws InvalidArgument for anything wrong in the file or the options.
  SimulationPlan(const ExperimentFile& file, RunOptions options);

  Contents contents() const;
  std::vector<std::string> warnings() const { return experiment_.protocol->warnings(); }
  Simulation run() const;

 private:
  RunOptions options_;
  Document document_;
  CheckedExperiment experiment_;
};

}  // namespace reachlab::study
