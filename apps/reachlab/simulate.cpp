#include <reachlab/core/internal/values.hpp>

#include "apps/reachlab/command.hpp"
#include "apps/reachlab/run_flags.hpp"
#include "study/simulate/simulation.hpp"

namespace reachlab::cli {
namespace {

struct SimulateRequest {
  explicit SimulateRequest(const Program& program) : run(program), out(program) {}

  RunFlags run;
  Delivery out;
  std::optional<std::uint64_t> keep;
};

ExitStatus run_simulate(const SimulateRequest& request) {
  study::RunOptions options = request.run.options();
  options.keep = request.keep;
  const study::SimulationPlan plan(request.run.file(), options);
  request.out.check(plan.contents());
  request.out.warn(plan.warnings());
  return request.out.deliver(plan.run().report);
}

}  // namespace

Subcommand simulate_command(Program& program) {
  const auto request = std::make_shared<SimulateRequest>(program);
  Command flags =
      program.flags().command("simulate", "Run an experiment file on one of the models");
  request->run.declare(flags);
  request->out.declare(flags);
  flags.option("--keep", "K", "Learners whose trials go into trials.csv (default: up to 10)",
               [request](const std::string& text) {
                 const double keep = parse_number("--keep", text);
                 check_count("--keep", keep, 0);
                 request->keep =
                     static_cast<std::uint64_t>(std::min(keep, study::most_realizations));
               });
  flags.examples(R"(Examples:
  reachlab simulate examples/abrupt-rotation.toml --out abrupt
  reachlab simulate examples/two-targets.toml --realizations 20000 --keep 18 --out two)");
  return {flags, [request] { return run_simulate(*request); }};
}

}  // namespace reachlab::cli
