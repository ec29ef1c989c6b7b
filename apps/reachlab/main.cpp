#include <reachlab/core/checks.hpp>

#include "apps/reachlab/command.hpp"
#include "apps/reachlab/ranks.hpp"

int main(int count, char** arguments) {
  using namespace reachlab;
  const std::unique_ptr<cli::Ranks> ranks = cli::join_ranks(arguments);
  cli::Program program("reachlab", "Puts the verified models of motor learning to work.");
  program.flags().examples(R"(Examples:
  reachlab eval p1 --noise 0.1 --target-radius 5
  reachlab simulate examples/gradual-rotation.toml --out gradual
  reachlab sweep examples/two-targets.toml --vary learner.noise=0.1:0.2:11 --out noise
  reachlab design --noise 0.05 --target-radius 3 --rotation 30 --trials 225 --out schedule
  reachlab fit trials.csv --model static,reward --out fitted
  reachlab power examples/patients.toml --measure late_hand_angle --out people
  reachlab simulate --help

Exit status: 0 fine, 1 the run could not finish, 2 bad usage or input.)");
  const cli::Subcommand sweep = cli::sweep_command(program, *ranks);
  const std::vector commands{
      cli::eval_command(program), cli::simulate_command(program), sweep,
      cli::fit_command(program),  cli::design_command(program),   cli::power_command(program)};
  return program.run(count, arguments, [&] {
    if (ranks->count() > 1 && !sweep.flags.chosen()) {
      throw InvalidArgument("only 'reachlab sweep' runs under mpirun");
    }
    for (const cli::Subcommand& command : commands) {
      if (command.flags.chosen()) {
        return command.run();
      }
    }
    throw InvalidArgument("name a command: try 'reachlab eval p1' or 'reachlab --help'");
  });
}
