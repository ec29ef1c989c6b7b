#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "flags/fit.hpp"
#include "study/fit/group.hpp"

namespace reachlab::cli {
namespace {

namespace fitting = study::fitting;

struct FitRequest {
  explicit FitRequest(const Program& program) : out(program) {}

  Delivery out;
  flags::FitFlags asked;
};

ExitStatus run_fit(const Program& program, const FitRequest& request) {
  study::GroupFitOptions options = request.asked.options();
  options.seed = program.seed().value_or(default_seed);
  options.progress = progress_line();
  const fitting::FitPlan plan(request.asked.files(), request.asked.models, options);
  request.out.check(plan.contents());
  request.out.warn(plan.warnings());
  const study::Report report = plan.run().report;
  request.out.warn(std::span(report.warnings).subspan(plan.warnings().size()));
  return request.out.deliver(report);
}

}  // namespace

Subcommand fit_command(Program& program) {
  const auto request = std::make_shared<FitRequest>(program);
  Command flags = program.flags().command("fit", "Fit models to people's trial tables");
  flags.words("FILE", request->asked.paths, "Tables with a row for each trial: text, .xlsx or zip");
  request->out.declare(flags);
  request->asked.declare(flags);
  flags.examples(
      fmt::format(R"(Models: {}
Roles:  subject, block, trial, target_angle, hand_angle, rotation, clamp, clamped, fb_visible,
        reward, trial_kind, excluded_by_authors, hand_x, hand_y, target_x, target_y, start_x,
        start_y, and those of the OpenMotor format; see docs/tables.md

Examples:
  reachlab fit pilot/trials.csv --model static,reward,reward-motor-noise --recover --out fitted
  reachlab fit all.csv --model population --column subject=group+id --where phase!=practice --out a
  reachlab fit book.xlsx --model population --wide 'p*' --empty-rotation clamp --out w
  reachlab fit s*.txt --model reward --subject-from-file --no-header --column hand_angle=2 \
    --column reward=3 --radians hand_angle --out b)",
                  fmt::join(names_of(study::Models(), &study::KnownModel::fitted), ", ")));
  return {flags, [&program, request] { return run_fit(program, *request); }};
}

}  // namespace reachlab::cli
