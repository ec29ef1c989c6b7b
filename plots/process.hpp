#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace reachlab::plots {

struct Process {
  std::vector<std::string> arguments;  ///< the first is looked up on the PATH; none is expanded
  std::vector<std::string> environment;
  std::filesystem::path folder;
  std::filesystem::path log;  ///< takes both of its output streams
  double most_seconds;
};

/// Returns the wait status, or nothing if the time ran out. Neither the process nor its children
/// outlive the call. Throws std::system_error if it cannot be started.
std::optional<int> run_process(Process process);

}  // namespace reachlab::plots
