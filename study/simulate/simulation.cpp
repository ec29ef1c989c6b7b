#include "study/simulate/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

#include "study/experiment/input_files.hpp"
#include "study/simulate/group_report.hpp"
#include "study/simulate/targets.hpp"

namespace reachlab::study {
namespace {

std::uint64_t kept_runs(std::optional<std::uint64_t> asked, const std::vector<Group>& groups) {
  double trials = 0;
  for (const Group& group : groups) {
    trials += group.experiment.protocol->trials();
  }
  const auto usual = static_cast<std::uint64_t>(std::min(10.0, std::ceil(1e5 / trials)));
  const std::uint64_t kept =
      std::min(asked.value_or(usual), groups.front().experiment.sampling.realizations);
  const double room = std::max(std::floor(most_kept_trials / trials), 1.0);
  check(static_cast<double>(kept) <= room, "--keep", static_cast<double>(kept),
        fmt::format("at most {} for this experiment: trials.csv is limited to {} rows", room,
                    to_text(most_kept_trials)));
  return kept;
}

std::vector<Metric> report_one(const CheckedExperiment& experiment, const Progress& progress,
                               Draft& draft, Json& summary) {
  std::vector<Metric> metrics =
      experiment.protocol->report(experiment.sampling, progress, draft, summary);
  const Headline headline = experiment.protocol->headline();
  summary.update({{"phase", headline.name}, {"phase_number", headline.phase + 1}});
  if (!headline.criterion.empty()) {
    summary.update({{"tolerance", headline.tolerance}, {"criterion", headline.criterion}});
  }
  add_metrics(metrics, summary);
  return metrics;
}

void add_brief(const Headline& headline, const std::vector<Metric>& metrics, Draft& draft) {
  TextRows rows(metrics.size());
  std::ranges::transform(metrics, rows.begin(), [](const Metric& metric) {
    return std::vector{metric.name, metric_text(metric)};
  });
  draft.brief({fmt::format("The numbers of {}:\n", phase_text(headline.phase, headline.name))});
  draft.brief({.rows = rows});
}

}  // namespace

SimulationPlan::SimulationPlan(const ExperimentFile& file, RunOptions options)
    : options_(std::move(options)),
      document_(parse_document(file.name, file.text, file.held)),
      groups_(read_groups(document_, options_)) {
  const std::uint64_t kept = kept_runs(options_.keep, groups_);
  for (Group& group : groups_) {
    group.experiment.sampling.traced = kept;
    group.experiment.protocol->check_engine(options_.engine);
  }
}

Contents SimulationPlan::contents() const {
  Contents contents{.files = {"curve.csv", "trials.csv", "generalization.csv"},
                    .figures = {"split", "shifts", "curves", "learners", "generalization",
                                "targets", "passes", "groups", "group-[0-9]*"},
                    .optional_files = {"generalization.csv", "targets.csv"},
                    .inputs = document_.inputs->files(),
                    .source = document_.file,
                    .held = document_.inputs->held()};
  if (std::ranges::any_of(groups_, [](const Group& group) {
        const Reaching* const reaching = group.experiment.protocol->reaching();
        return reaching != nullptr && !target_aims_of(*reaching).empty();
      })) {
    contents.files.emplace_back("targets.csv");
  }
  return contents;
}

std::vector<std::string> SimulationPlan::warnings() const {
  const std::uint64_t learners = groups_.front().experiment.sampling.realizations;
  return gathered(groups_, [&](const Protocol& protocol) {
    std::vector<std::string> own = protocol.warnings();
    if (const Reaching* const reaching = protocol.reaching();
        reaching != nullptr && reaching->people.size() > learners) {
      own.push_back(
          fmt::format("with so few realizations, only the first {} of the {} people are simulated.",
                      learners, reaching->people.size()));
    }
    return own;
  });
}

std::string SimulationPlan::command() const {
  const CheckedExperiment& first = groups_.front().experiment;
  return repeating(
      first.protocol->model(),
      fmt::format("reachlab simulate settings.toml --seed {} --realizations {} --keep {} "
                  "--engine {}{} --out DIR",
                  first.sampling.seed, first.sampling.realizations, first.sampling.traced,
                  name_of(first.sampling.engine), judging_of(options_).as_flags()));
}

Simulation SimulationPlan::run() const {
  const CheckedExperiment& first = groups_.front().experiment;
  const std::vector<std::string> all_warnings = warnings();
  Json summary = provenance(first.sampling.seed);
  summary.update({{"command", command()},
                  {"realizations", first.sampling.realizations},
                  {"trials", static_cast<std::uint64_t>(first.protocol->trials())},
                  {"warnings", all_warnings}});
  Draft draft(contents());
  for (const std::string& warning : all_warnings) {
    draft.warning(warning);
  }

  Simulation simulation;
  if (groups_.size() == 1) {
    simulation.metrics = report_one(first, options_.progress, draft, summary);
    add_brief(first.protocol->headline(), simulation.metrics, draft);
  } else {
    std::vector<GroupResult> results;
    for (const Group& group : groups_) {
      Draft own({});
      Json numbers{{"name", group.name}};
      std::vector<Metric> metrics = report_one(group.experiment, options_.progress, own, numbers);
      simulation.groups.emplace_back(group.name, metrics);
      results.push_back(
          {.group = group, .metrics = metrics, .report = std::move(own).finish("", {})});
      summary["groups"].push_back(numbers);
    }
    simulation.metrics = results.front().metrics;
    report_groups(results, draft);
  }
  record_settings(document_, command(), draft, summary);
  const std::string name = std::filesystem::path(document_.file).filename().string();
  simulation.report = std::move(draft).finish("Simulation of " + name, summary);
  return simulation;
}

Simulation simulate(const ExperimentFile& file, const RunOptions& options) {
  return SimulationPlan(file, options).run();
}

}  // namespace reachlab::study
