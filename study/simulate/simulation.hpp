#pragma once

#include "study/experiment/groups.hpp"

namespace reachlab::study {

/// simulate() in two steps, so that a command can warn and check its folder before the wait.
class SimulationPlan {
 public:
  /// Throws InvalidArgument for anything wrong in the file or the options.
  SimulationPlan(const ExperimentFile& file, RunOptions options);

  Contents contents() const;
  std::vector<std::string> warnings() const;
  Simulation run() const;

 private:
  std::string command() const;

  RunOptions options_;
  Document document_;
  std::vector<Group> groups_;
};

}  // namespace reachlab::study
