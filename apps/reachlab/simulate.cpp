#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "apps/reachlab/experiment_argument.hpp"
#include "flags/run.hpp"
#include "study/simulate/simulation.hpp"

namespace reachlab::cli {
namespace {

struct SimulateRequest {
  explicit SimulateRequest(const Program& program) : out(program) {}

  ExperimentArgument file;
  Delivery out;
  study::RunOptions options;
};

ExitStatus run_simulate(const Program& program, const SimulateRequest& request) {
  const study::SimulationPlan plan(request.file.read(), as_run_by(program, request.options));
  request.out.check(plan.contents());
  request.out.warn(plan.warnings());
  return request.out.deliver(plan.run().report);
}

}  // namespace

Subcommand simulate_command(Program& program) {
  const auto request = std::make_shared<SimulateRequest>(program);
  Command flags =
      program.flags().command("simulate", "Run an experiment file on one of the models");
  request->file.declare(flags);
  request->out.declare(flags);
  flags::declare_simulate(flags, request->options);
  flags.examples(R"(Examples:
  reachlab simulate examples/abrupt-rotation.toml --out abrupt
  reachlab simulate examples/two-targets.toml --realizations 20000 --keep 18 --out two)");
  return {flags, [&program, request] { return run_simulate(program, *request); }};
}

}  // namespace reachlab::cli
