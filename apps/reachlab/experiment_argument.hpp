#pragma once

#include <reachlab/study/experiment.hpp>

#include "apps/cli/program.hpp"

namespace reachlab::cli {

/// The file that `simulate`, `sweep` and `power` run.
class ExperimentArgument {
 public:
  void declare(Command& flags);
  study::ExperimentFile read() const;

 private:
  std::vector<std::string> files_;
};

/// With the program's seed, and with progress on the terminal.
study::RunOptions as_run_by(const Program& program, study::RunOptions options);

}  // namespace reachlab::cli
