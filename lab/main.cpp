#include <reachlab/core/checks.hpp>

#include "lab/command.hpp"
#include "lab/sweep/ranks.hpp"

int main(int count, char** arguments) {
  using namespace reachlab;
  const std::unique_ptr<lab::Ranks> ranks = lab::join_ranks(arguments);
  cli::Program program("reachlab", "Puts the verified models of motor learning to work.");
  program.flags().examples(R"(Examples:
  reachlab eval p1 --noise 0.1 --target-radius 5
  reachlab simulate examples/gradual-rotation.toml --out gradual
  reachlab sweep examples/two-targets.toml --vary learner.noise=0.1:0.2:11 --out noise
  reachlab design --noise 0.05 --target-radius 3 --rotation 30 --trials 225 --out schedule
  reachlab fit trials.csv --model static,reward --out fitted
  reachlab simulate --help

Exit status: 0 fine, 1 the run could not finish, 2 bad usage or input.)");
  const lab::Subcommand sweep = lab::sweep_command(program, *ranks);
  const std::vector commands{lab::eval_command(program), lab::simulate_command(program), sweep,
                             lab::fit_command(program), lab::design_command(program)};
  return program.run(count, arguments, [&] {
    if (ranks->count() > 1 && !sweep.flags.chosen()) {
      throw InvalidArgument("only 'reachlab sweep' runs under mpirun");
    }
    for (const lab::Subcommand& command : commands) {
      if (command.flags.chosen()) {
        return command.run();
      }
    }
    throw InvalidArgument("name a command: try 'reachlab eval p1' or 'reachlab --help'");
  });
}
