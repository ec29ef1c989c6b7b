#include "flags/power.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "apps/reachlab/experiment_argument.hpp"
#include "study/power/power.hpp"

namespace reachlab::cli {
namespace {

struct PowerFlags {
  explicit PowerFlags(const Program& program) : out(program) {}

  ExperimentArgument file;
  Delivery out;
  study::PowerRequest request;
};

ExitStatus run_power(const Program& program, const PowerFlags& flags) {
  study::PowerRequest request = flags.request;
  request.run = as_run_by(program, request.run);
  const study::PowerPlan plan(flags.file.read(), request);
  flags.out.check(plan.contents());
  flags.out.warn(plan.warnings());
  return flags.out.deliver(plan.run().report);
}

}  // namespace

Subcommand power_command(Program& program) {
  const auto given = std::make_shared<PowerFlags>(program);
  Command flags = program.flags().command(
      "power", "How many people do two groups need? Simulates whole studies");
  given->file.declare(flags);
  given->out.declare(flags);
  flags::declare_power(flags, given->request);
  flags.examples(R"(Examples:
  reachlab power examples/patients.toml --measure late_hand_angle --out people
  reachlab power examples/patients.toml --measure early_hand_angle --phase washout \
      --people 10:100:10 --goal 0.9 --out aftereffect)");
  return {flags, [&program, given] { return run_power(program, *given); }};
}

}  // namespace reachlab::cli
