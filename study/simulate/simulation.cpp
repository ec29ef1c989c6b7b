#include "study/simulate/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::study {
namespace {

std::uint64_t kept_runs(std::optional<std::uint64_t> asked, const CheckedExperiment& experiment) {
  const double trials = experiment.protocol->trials();
  const auto usual = static_cast<std::uint64_t>(std::min(10.0, std::ceil(1e5 / trials)));
  const std::uint64_t kept = std::min(asked.value_or(usual), experiment.sampling.realizations);
  const double room = std::floor(most_kept_trials / trials);
  check(static_cast<double>(kept) <= room, "--keep", static_cast<double>(kept),
        fmt::format("at most {} for this experiment: trials.csv is limited to {} rows", room,
                    to_text(most_kept_trials)));
  return kept;
}

}  // namespace

SimulationPlan::SimulationPlan(const ExperimentFile& file, RunOptions options)
    : options_(std::move(options)),
      document_(parse_document(file.name, file.text)),
      experiment_(read_experiment(document_, options_)) {
  experiment_.sampling.traced = kept_runs(options_.keep, experiment_);
  experiment_.protocol->check_engine(options_.engine);
}

Contents SimulationPlan::contents() const {
  return {.files = {"curve.csv", "trials.csv", "generalization.csv"},
          .figures = {"split", "shifts", "curves", "learners", "generalization"},
          .optional_files = {"generalization.csv"},
          .source = document_.file};
}

Simulation SimulationPlan::run() const {
  const Protocol& protocol = *experiment_.protocol;
  const sim::Sampling& sampling = experiment_.sampling;
  const std::string command = repeating(
      protocol.model(), fmt::format("reachlab simulate settings.toml --seed {} --realizations {} "
                                    "--keep {} --engine {}{} --out "
                                    "DIR",
                                    sampling.seed, sampling.realizations, sampling.traced,
                                    name_of(sampling.engine), judging_of(options_).as_flags()));
  Json summary = provenance(sampling.seed);
  summary.update({{"command", command},
                  {"realizations", sampling.realizations},
                  {"trials", static_cast<std::uint64_t>(protocol.trials())},
                  {"warnings", warnings()}});
  Draft draft(contents());
  for (const std::string& warning : warnings()) {
    draft.warning(warning);
  }

  const std::vector<Metric> metrics = protocol.report(sampling, options_.progress, draft, summary);
  const Headline headline = protocol.headline();
  summary.update({{"phase", headline.name}, {"phase_number", headline.phase + 1}});
  if (!headline.criterion.empty()) {
    summary.update({{"tolerance", headline.tolerance}, {"criterion", headline.criterion}});
  }
  add_metrics(metrics, summary);
  summary["settings"] = document_.tree;
  draft.repeatable(command, document_.text);

  TextRows rows(metrics.size());
  std::ranges::transform(metrics, rows.begin(), [](const Metric& metric) {
    return std::vector{metric.name, metric_text(metric)};
  });
  draft.brief({fmt::format("The numbers of {}:\n", phase_text(headline.phase, headline.name))});
  draft.brief({.rows = rows});
  const std::string name = std::filesystem::path(document_.file).filename().string();
  return {.metrics = metrics, .report = std::move(draft).finish("Simulation of " + name, summary)};
}

Simulation simulate(const ExperimentFile& file, const RunOptions& options) {
  return SimulationPlan(file, options).run();
}

}  // namespace reachlab::study
