#pragma once

#include <filesystem>
#include <reachlab/sim/experiment.hpp>

namespace reachlab::lab {

struct FittedLearners {
  std::string model;
  std::vector<sim::Learner> learners;
};

/// One learner for each person in a fit's parameters.csv: from `reward-motor-noise` if that was
/// fitted, and else from `reward`.
FittedLearners read_learners(const std::filesystem::path& folder);

}  // namespace reachlab::lab
