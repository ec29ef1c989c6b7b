#pragma once

#include "study/experiment/protocol.hpp"

// The [[group]] tables: one experiment, with some keys changed for each group.
namespace reachlab::study {

inline constexpr std::size_t most_groups = 12;

struct Group {
  std::string name;  ///< empty in a file without groups
  CheckedExperiment experiment;
  std::string settings = {};               ///< the file with its changes, as JSON
  std::vector<std::string> cautions = {};  ///< about its changes
};

/// At least one. A single [[group]] is compared with the file as it stands, which comes first. The
/// groups have random numbers of their own, and the same headline phase as far as they can.
std::vector<Group> read_groups(const Document& document, const RunOptions& options);

/// Each group's, once, and after the group's name unless all have it.
std::vector<std::string> gathered(
    const std::vector<Group>& groups,
    const std::function<std::vector<std::string>(const Protocol&)>& warnings_of);

}  // namespace reachlab::study
