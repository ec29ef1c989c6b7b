#pragma once

#include <functional>

#include "apps/cli/program.hpp"

namespace reachlab::cli {

/// One of the program's commands, with its flags declared and bound.
struct Subcommand {
  Command flags;
  std::function<ExitStatus()> run;
};

class Ranks;

Subcommand eval_command(Program& program);
Subcommand simulate_command(Program& program);
Subcommand sweep_command(Program& program, Ranks& ranks);
Subcommand fit_command(Program& program);
Subcommand design_command(Program& program);
Subcommand power_command(Program& program);

}  // namespace reachlab::cli
