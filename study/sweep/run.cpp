#include "study/sweep/run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>
#include <cmath>
#include <numeric>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/progress_meter.hpp>
#include <reachlab/core/version.hpp>
#include <set>

#include "study/experiment/input_files.hpp"
#include "study/sweep/report.hpp"
#include "study/sweep/wording.hpp"
#include "study/words.hpp"

namespace reachlab::study {

SweepPlan::SweepPlan(const ExperimentFile& file, std::vector<std::string> vary, RunOptions options)
    : vary_(std::move(vary)),
      options_(std::move(options)),
      document_(parse_document(file.name, file.text, file.held)),
      grid_(document_, vary_, options_) {
  cautions_ = gathered(read_groups(document_, options_),
                       [](const Protocol& /*any*/) { return std::vector<std::string>(); });
  for (std::size_t point = 0; point < size(); ++point) {
    const CheckedExperiment experiment = grid_.experiment_at(point);
    experiment.protocol->check_engine(grid_.sampling().engine);
    hopeless_points_ += experiment.protocol->hopeless() ? 1 : 0;
    for (const std::string& caution : experiment.protocol->cautions()) {
      if (cautions_.size() < most_cautions && std::ranges::count(cautions_, caution) == 0) {
        cautions_.push_back(caution);
      }
    }
  }
}

Contents SweepPlan::contents() const {
  return {.files = {"sweep.csv"},
          .figures = {"lines-[0-9]*", "heat-maps-[0-9]*"},
          .inputs = document_.inputs->files(),
          .source = document_.file,
          .held = document_.inputs->held()};
}

std::vector<std::string> SweepPlan::warnings() const {
  if (hopeless_points_ == 0) {
    return cautions_;
  }
  return joined(
      cautions_,
      {fmt::format("at {} of {} points, a first reward is unlikely within the trials planned",
                   hopeless_points_, size())});
}

// The checkpoint knows a model by its name, and a user's may have been edited since. So the last
// point that this version finished is run again.
void SweepPlan::check_models_are_unchanged(const SweepResults& done,
                                           const std::filesystem::path& folder) const {
  std::set<std::string> tried;
  for (const auto& [point, stored] : boost::adaptors::reverse(done.points)) {
    if (done.versions.at(point) != version()) {
      continue;
    }
    const CheckedExperiment experiment = grid_.experiment_at(point);
    const KnownModel& model = experiment.protocol->model();
    const auto same = [](const Metric& now, const Metric& then) {
      return !(std::abs(now.value - then.value) > 1e-9 * std::abs(then.value));
    };
    if (model.defined_by_user && tried.insert(model.name).second &&
        !std::ranges::equal(experiment.protocol->measure(experiment.sampling), stored, same)) {
      throw InvalidArgument(fmt::format(
          "the model '{}' no longer gives the results that '{}' holds; name another folder",
          model.name, folder.string()));
    }
  }
}

SweepPlan::Resumed SweepPlan::resume(const std::filesystem::path& folder, bool force,
                                     std::optional<Task> task) {
  checkpoint_.emplace(folder, settings(), force, task);
  const auto [results, outdated] = checkpoint_->finished(grid_.headlines());
  check_models_are_unchanged(results, folder);
  const PointResults& done = results.points;
  Resumed resumed{.joined_others = checkpoint_->joined_others()};
  for (std::size_t point = 0; point < size(); ++point) {
    if (!done.contains(point)) {
      resumed.pending.push_back(point);
    }
  }
  if (!done.empty()) {
    resumed.notes.push_back(
        fmt::format("Resuming: {} of {} points are done.", done.size(), size()));
  }
  if (outdated > 0) {
    resumed.warnings.push_back(
        fmt::format("The checkpoint holds {} from an earlier release, which defined success and "
                    "the headline phase differently. They are run again, so that all rows mean the "
                    "same; their old numbers stay in the checkpoint.",
                    counted(outdated, "point")));
  }
  return resumed;
}

SweepResults SweepPlan::finished() const {
  SweepResults results = checkpoint_->finished(grid_.headlines()).results;
  if (results.points.size() < size()) {
    throw std::runtime_error(
        "some ranks' results are not in the folder; all ranks must share its file system");
  }
  return results;
}

void SweepPlan::measure(const std::vector<std::size_t>& points, const TakePoint& take) const {
  ProgressMeter meter(options_.progress, "sweeping", static_cast<double>(points.size()));
  for (const std::size_t point : points) {
    // Every point has the same seed, so neighbours differ by their settings and not by luck.
    const CheckedExperiment experiment = grid_.experiment_at(point);
    take(point, experiment.protocol->measure(experiment.sampling));
    meter.advance(1);
  }
}

void SweepPlan::measure_into(const std::filesystem::path& folder, int process,
                             const std::vector<std::size_t>& points) const {
  Journal journal(folder, process);
  measure(points, [&](std::size_t point, const std::vector<Metric>& metrics) {
    journal.add(point, metrics, version());
  });
}

SweepResults SweepPlan::measure_all() const {
  std::vector<std::size_t> points(size());
  std::iota(points.begin(), points.end(), 0);
  SweepResults results;
  measure(points, [&](std::size_t point, const std::vector<Metric>& metrics) {
    results.add(point, metrics, version());
  });
  return results;
}

void SweepPlan::note_in(const std::filesystem::path& folder, const SweepResults& results,
                        bool force) const {
  const Checkpoint checkpoint(folder, settings(), force);
  const PointResults there = checkpoint.finished(grid_.headlines()).results.points;
  Journal journal(folder, 0);
  for (const auto& [point, metrics] : results.points) {
    if (!there.contains(point)) {
      journal.add(point, metrics, results.versions.at(point));
    }
  }
}

Report SweepPlan::report(const SweepResults& results) const {
  Draft draft(contents());
  for (const std::string& caution : cautions_) {
    draft.warning(caution);
  }
  draft.data(sweep_table(grid_, results));
  draft.answer(sweep_answer(grid_, results));
  draw_sweep(grid_, results.points, draft);
  describe_method(results.points, draft);
  draft.repeatable(command(), document_.inputs->with_whole_paths(document_.text));
  const std::string name = std::filesystem::path(document_.file).filename().string();
  Json summary = settings();
  summary["points_by_version"] = results.points_by_version();
  Report report = std::move(draft).finish("Sweep of " + name, summary);
  report.warnings = warnings();
  return report;
}

void SweepPlan::describe_method(const PointResults& results, Draft& draft) const {
  draft.heading("What was simulated");
  std::set<std::string> models;
  for (std::size_t point = 0; point < grid_.size(); ++point) {
    models.insert(grid_.experiment_at(point).protocol->model().sentences());
  }
  for (const std::string& model : models) {
    draft.paragraph(model);
  }
  draft.paragraph(fmt::format(
      "Each setting has {} and the same seed. {}",
      counted(static_cast<double>(grid_.sampling().realizations), "learner"),
      find_metric(results.at(0), "success_rate") != nullptr
          ? "The aim is the reach without its noise, and its error is its distance "
            "from the goal, where the cursor would hit "
            "the target's centre. The final aim is an angle from the target, "
            "averaged over the targets, and the share learned is that angle over the goal's."
          : "The late deviation is the cursor's distance from the straight path when "
            "halfway, over the last 40 trials. A "
            "shift is the turn of a neuron's preferred direction."));
  std::vector<std::pair<std::string, std::string>> keys;
  for (const Varied& varied : grid_.keys()) {
    keys.emplace_back(varied.key, key_label(varied) + ": " +
                                      counted(static_cast<double>(varied.values.size()), "value"));
  }
  draft.definitions(keys);
}

std::string SweepPlan::command() const {
  return repeating(
      grid_.experiment_at(0).protocol->model(),
      fmt::format(
          "reachlab sweep settings.toml --vary {} --seed {} --realizations {} --engine {}{} --out "
          "DIR",
          fmt::join(vary_, " --vary "), grid_.sampling().seed, grid_.sampling().realizations,
          name_of(grid_.sampling().engine), judging_of(options_).as_flags()));
}

Json SweepPlan::settings() const {
  const Judging judging = judging_of(options_);
  Json json = provenance(grid_.sampling().seed);
  json.update({{"command", command()},
               {"realizations", grid_.sampling().realizations},
               {"engine", name_of(grid_.sampling().engine)},
               {"tolerance", judging.tolerance ? Json(*judging.tolerance) : Json()},
               {"phase", judging.phase ? Json(grid_.headlines().front().phase + 1) : Json()},
               {"experiment", Json(grid_.base().tree)}});
  if (const Tree inputs = document_.inputs->checksums(); !inputs.is_null()) {
    json["inputs"] = inputs;
  }
  for (const Varied& varied : grid_.keys()) {
    json["vary"].push_back({{"key", varied.key}, {"values", Json(Tree(varied.values))}});
  }
  return json;
}

Sweep sweep(const ExperimentFile& file, const std::vector<std::string>& vary,
            const RunOptions& options,
            const std::optional<std::filesystem::path>& checkpoint_folder) {
  SweepPlan plan(file, vary, options);
  SweepResults results;
  if (checkpoint_folder) {
    plan.measure_into(*checkpoint_folder, 0, plan.resume(*checkpoint_folder, false).pending);
    results = plan.finished();
  } else {
    results = plan.measure_all();
  }
  Sweep done{.report = plan.report(results)};
  std::ranges::transform(results.points, std::back_inserter(done.points),
                         &PointResults::value_type::second);
  return done;
}

}  // namespace reachlab::study
