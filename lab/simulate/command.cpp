#include "lab/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/cli/terminal.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/run_flags.hpp"

namespace reachlab::lab {
namespace {

struct SimulateRequest {
  RunFlags run;
  std::optional<double> keep;
};

std::uint64_t kept_runs(const SimulateRequest& request, const ExperimentFile& file,
                        std::uint64_t realizations) {
  const double room = std::floor(most_kept_trials / file.study->trials());
  const double kept =
      std::min(request.keep.value_or(std::min(10.0, std::ceil(1e5 / file.study->trials()))),
               static_cast<double>(realizations));
  check(kept <= room, "--keep", kept,
        fmt::format("at most {} for this experiment: trials.csv is limited to {} rows", room,
                    to_text(most_kept_trials)));
  return static_cast<std::uint64_t>(kept);
}

cli::ExitStatus run_simulate(const cli::Program& program, const SimulateRequest& request) {
  const Document document = request.run.document();
  const ExperimentFile file = read_experiment(document, request.run.judging);
  sim::Sampling sampling = request.run.sampling(program, file);
  sampling.traced = kept_runs(request, file, sampling.realizations);
  file.study->check_engine(sampling.engine);
  Output output(request.run.destination(
      program, {.files = {"curve.csv", "trials.csv", "generalization.csv"},
                .figures = {"split", "shifts", "curves", "learners", "generalization"},
                .optional_files = {"generalization.csv"}}));
  const std::string command = fmt::format(
      "reachlab simulate settings.toml --seed {} --realizations {} --keep {} --engine {}{} --out "
      "DIR",
      sampling.seed, sampling.realizations, sampling.traced, name_of(sampling.engine),
      request.run.judging.as_flags());
  Json summary = provenance(sampling.seed);
  summary.update({{"command", command},
                  {"realizations", sampling.realizations},
                  {"trials", static_cast<std::uint64_t>(file.study->trials())},
                  {"warnings", file.study->warnings()}});
  for (const std::string& warning : file.study->warnings()) {
    program.warn("warning: " + warning);
    output.alert("Warning: " + warning);
  }
  const std::vector<Metric> metrics = file.study->report(sampling, output, summary);
  const Headline headline = file.study->headline();
  summary.update({{"phase", headline.name}, {"phase_number", headline.phase + 1}});
  if (!headline.criterion.empty()) {
    summary.update({{"tolerance", headline.tolerance}, {"criterion", headline.criterion}});
  }
  add_metrics(metrics, summary);
  summary["settings"] = document.tree;
  output.write_json("summary.json", summary);
  request.run.save_settings(document, output);
  output.heading("To repeat this");
  output.paragraph(command);
  output.listing("settings.toml", document.text);

  std::vector<std::vector<cli::Cell>> rows(metrics.size());
  std::ranges::transform(metrics, rows.begin(), [](const Metric& metric) {
    return std::vector<cli::Cell>{{metric.name}, {metric_text(metric)}};
  });
  cli::print("The numbers of {}:\n", phase_text(headline.phase, headline.name));
  cli::print_table(rows);
  return output.finish(program,
                       "Simulation of " + std::filesystem::path(document.file).filename().string());
}

}  // namespace

Subcommand simulate_command(cli::Program& program) {
  const auto request = std::make_shared<SimulateRequest>();
  cli::Command flags =
      program.flags().command("simulate", "Run an experiment file on one of the models");
  request->run.declare(flags);
  flags.option("--keep", "K", "Learners whose trials go into trials.csv (default: up to 10)",
               [request](const std::string& text) {
                 request->keep = cli::parse_number("--keep", text);
                 check_count("--keep", *request->keep, 0);
               });
  flags.examples(R"(Examples:
  reachlab simulate examples/abrupt-rotation.toml --out abrupt
  reachlab simulate examples/two-targets.toml --realizations 20000 --keep 18 --out two)");
  return {flags, [&program, request] { return run_simulate(program, *request); }};
}

}  // namespace reachlab::lab
