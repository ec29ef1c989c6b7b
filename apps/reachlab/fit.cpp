#include <fmt/format.h>

#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "study/fit/group.hpp"
#include "study/fit/table_flags.hpp"

namespace reachlab::cli {
namespace {

namespace fitting = study::fitting;

constexpr std::uint64_t default_simulations = 100;

struct FitRequest {
  explicit FitRequest(const Program& program) : out(program) {}

  Delivery out;
  std::vector<std::string> paths;
  std::vector<std::string> models;
  std::map<std::string, std::vector<std::string>> values;  // of the flags for reading
  std::map<std::string, bool> toggles;
  bool recover = false;
  study::GroupFitOptions options;
};

void declare_reading(Command& flags, FitRequest& request) {
  for (const fitting::ValueFlag& flag : fitting::value_flags()) {
    std::vector<std::string>& given = request.values[flag.name];
    if (flag.repeats) {
      flags.repeated(flag.name, flag.value_name, given, flag.help);
    } else {
      flags.option(flag.name, flag.value_name, flag.help,
                   [&given](const std::string& text) { given = {text}; });
    }
  }
  for (const fitting::ToggleFlag& flag : fitting::toggle_flags()) {
    flags.toggle(flag.name, request.toggles[flag.name], flag.help);
  }
}

study::TrialFiles files_of(const FitRequest& request) {
  study::TrialFiles files{.paths = request.paths};
  for (const auto& [flag, values] : request.values) {
    for (const std::string& value : values) {
      files.flags.emplace_back(flag, value);
    }
  }
  for (const auto& [flag, given] : request.toggles) {
    if (given) {
      files.flags.emplace_back(flag, "");
    }
  }
  return files;
}

ExitStatus run_fit(const Program& program, const FitRequest& request) {
  study::GroupFitOptions options = request.options;
  options.seed = program.seed().value_or(default_seed);
  options.progress = progress_line();
  if (request.recover && options.simulations == 0) {
    options.simulations = default_simulations;
  }
  const fitting::FitPlan plan(files_of(request), request.models, options);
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
  flags.words("FILE", request->paths, "Tables with a row for each trial: text, .xlsx or zip");
  flags.repeated("--model", "NAMES", request->models, "One or more of the models below (required)");
  request->out.declare(flags);
  declare_reading(flags, *request);
  flags.toggle("--recover", request->recover,
               "Simulate the fitted models on the same trials, and fit again");
  flags.count("--simulations", request->options.simulations, 1, fitting::most_simulations,
              "How often --recover simulates each model (default 100); implies it");
  flags.count("--show", request->options.shown, 0, 2000,
              "People who get a figure on the page (default 50)");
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
                  fmt::join(names_of(request->options.models, &study::KnownModel::fitted), ", ")));
  return {flags, [&program, request] { return run_fit(program, *request); }};
}

}  // namespace reachlab::cli
