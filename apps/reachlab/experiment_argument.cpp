#include "apps/reachlab/experiment_argument.hpp"

#include "apps/cli/terminal.hpp"

namespace reachlab::cli {

void ExperimentArgument::declare(Command& flags) {
  flags.words("file", files_, "An experiment file; see examples/ and docs/experiments.md");
}

study::ExperimentFile ExperimentArgument::read() const {
  if (files_.size() != 1) {
    throw InvalidArgument(files_.empty() ? "name an experiment file"
                                         : "unexpected argument '" + files_[1] +
                                               "'; name one experiment file");
  }
  return study::read_experiment_file(files_[0]);
}

study::RunOptions as_run_by(const Program& program, study::RunOptions options) {
  options.seed = program.seed();
  options.progress = progress_line();
  return options;
}

}  // namespace reachlab::cli
