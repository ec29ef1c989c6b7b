#pragma once

#include <functional>
#include <reachlab/cli/program.hpp>

namespace reachlab::lab {

/// One of the program's commands, with its flags declared and bound.
struct Subcommand {
  cli::Command flags;
  std::function<cli::ExitStatus()> run;
};

class Ranks;

Subcommand eval_command(cli::Program& program);
Subcommand simulate_command(cli::Program& program);
Subcommand sweep_command(cli::Program& program, Ranks& ranks);
Subcommand fit_command(cli::Program& program);
Subcommand design_command(cli::Program& program);

}  // namespace reachlab::lab
