#include "flags/design.hpp"

#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "study/design/design.hpp"

namespace reachlab::cli {
namespace {

struct DesignCommand {
  explicit DesignCommand(const Program& program) : out(program) {}

  Delivery out;
  flags::DesignFlags asked;
};

ExitStatus run_design(const Program& program, const DesignCommand& command) {
  study::DesignRequest request = command.asked.request();
  request.seed = program.seed().value_or(default_seed);
  request.progress = progress_line();
  const study::DesignPlan plan(request);
  command.out.check(plan.contents());
  return command.out.deliver(plan.run().report);
}

}  // namespace

Subcommand design_command(Program& program) {
  const auto request = std::make_shared<DesignCommand>(program);
  Command flags =
      program.flags().command("design", "Search for the schedule of rotations that teaches best");
  request->out.declare(flags);
  request->asked.declare(flags);
  flags.examples(R"(A list of noises, rates or widths stands for a mixed group of learners.

Examples:
  reachlab design --noise 0.05 --target-radius 3 --rotation 30 --trials 225 --out schedule
  reachlab design --noise-deg 2,3,4 --target-radius 4 --target-shape wedge --trials 300 --out mixed
  reachlab design --learners fitted --target-radius 3 --target-shape wedge --rotation 15 --trials 200 --out next)");
  return {flags, [&program, request] { return run_design(program, *request); }};
}

}  // namespace reachlab::cli
