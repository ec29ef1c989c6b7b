#include <reachlab/cli/program.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/eval/command.hpp"

int main(int count, char** arguments) {
  using namespace reachlab;
  cli::Program program("reachlab", "Puts the verified models of motor learning to work.");
  program.flags().examples(R"(Examples:
  reachlab eval p1 --noise 0.1 --target-radius 5
  reachlab eval performance --noise 0.05:0.3:26 --plot performance.png
  reachlab eval --help

Exit status: 0 fine, 1 the run could not finish, 2 bad usage or input.)");
  lab::EvalCommand eval(program);
  return program.run(count, arguments, [&] {
    if (!eval.chosen()) {
      throw InvalidArgument("name a command: try 'reachlab eval p1' or 'reachlab --help'");
    }
    return eval.run();
  });
}
