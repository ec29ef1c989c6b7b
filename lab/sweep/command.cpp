#include "lab/command.hpp"

#include <fmt/format.h>

#include <reachlab/cli/terminal.hpp>
#include <reachlab/core/checks.hpp>
#include <set>

#include "lab/run_flags.hpp"
#include "lab/sweep/ranks.hpp"
#include "lab/sweep/report.hpp"
#include "lab/sweep/wording.hpp"
#include "lab/words.hpp"

namespace reachlab::lab {
namespace {

struct SweepRequest {
  RunFlags run;
  std::vector<std::string> vary;
};

// Runs a step on every rank. If it fails on one, it fails on all, so that none waits for ever.
// Returns false where only another rank failed, and will say why.
bool together(Ranks& ranks, const std::function<void()>& step) {
  std::exception_ptr failure;
  try {
    step();
  } catch (...) {
    failure = std::current_exception();
  }
  // The lowest failing rank speaks.
  const int speaker = ranks.count() - ranks.largest(failure ? ranks.count() - ranks.own() : 0);
  if (speaker == ranks.own()) {
    std::rethrow_exception(failure);
  }
  return speaker == ranks.count();
}

class Sweep {
 public:
  Sweep(const cli::Program& program, const SweepRequest& request, const Document& document)
      : program_(program),
        request_(request),
        sampling_(request.run.sampling(program, read_experiment(document, request.run.judging))),
        grid_(document, request.vary, request.run.judging) {}

  /// On the first rank: a character for each point, '1' where it is still to do.
  std::string open() {
    check_points();
    destination_ = request_.run.destination(
        program_, {.files = {"sweep.csv"}, .figures = {"lines-[0-9]*", "heat-maps-[0-9]*"}});
    checkpoint_.emplace(request_.run.folder, settings(), program_.force());
    std::string pending(grid_.size(), '1');
    const auto [finished, outdated] = checkpoint_->finished(grid_.headlines());
    for (const auto& entry : finished) {
      pending.at(entry.first) = '0';
    }
    if (!finished.empty()) {
      cli::print("Resuming: {} of {} points are done.\n", finished.size(), grid_.size());
    }
    if (outdated > 0) {
      cli::print("{}",
                 cli::wrapped(fmt::format("The checkpoint holds {} from an earlier release, which "
                                          "defined success and the headline phase differently. "
                                          "They are run again, so that all rows mean the same; "
                                          "their old numbers stay in the checkpoint.",
                                          counted(static_cast<double>(outdated), "point")),
                              0));
    }
    return pending;
  }

  void work(const std::string& pending, const Ranks& ranks) const {
    std::vector<std::size_t> own;
    int turn = 0;
    for (std::size_t point = 0; point < pending.size(); ++point) {
      if (pending[point] == '1' && turn++ % ranks.count() == ranks.own()) {
        own.push_back(point);
      }
    }
    Journal journal(request_.run.folder, ranks.own());
    cli::Progress progress("sweeping", static_cast<double>(own.size()));
    for (const std::size_t point : own) {
      // Every point has the same seed, so neighbours differ by their settings and not by luck.
      journal.add(point, grid_.experiment_at(point).study->measure(sampling_));
      progress.advance(1);
    }
  }

  cli::ExitStatus report() const {
    const PointResults results = checkpoint_->finished(grid_.headlines()).results;
    if (results.size() < grid_.size()) {
      throw std::runtime_error(
          "some ranks' results are not in the folder; all ranks must share its file system");
    }
    Output output(destination_);
    output.write("sweep.csv", sweep_table(grid_, results));
    request_.run.save_settings(grid_.base(), output);
    output.write_json("summary.json", settings());
    output.answer(sweep_answer(grid_, results));
    draw_sweep(grid_, results, output);
    describe_method(results, output);
    output.heading("To repeat this");
    output.paragraph(command());
    output.listing("settings.toml", grid_.base().text);
    cli::print("{} points: {}\n", grid_.size(),
               (std::filesystem::path(request_.run.folder) / "sweep.csv").string());
    return output.finish(
        program_, "Sweep of " + std::filesystem::path(grid_.base().file).filename().string());
  }

 private:
  void describe_method(const PointResults& results, Output& output) const {
    output.heading("What was simulated");
    std::set<std::string> models;
    for (std::size_t point = 0; point < grid_.size(); ++point) {
      models.insert(grid_.experiment_at(point).study->model_text());
    }
    for (const std::string& model : models) {
      output.paragraph(model);
    }
    output.paragraph(fmt::format(
        "Each setting has {} and the same seed. {}",
        counted(static_cast<double>(sampling_.realizations), "learner"),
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
      keys.emplace_back(
          varied.key,
          key_label(varied) + ": " + counted(static_cast<double>(varied.values.size()), "value"));
    }
    output.definitions(keys);
  }

  std::string command() const {
    return fmt::format(
        "reachlab sweep settings.toml --vary {} --seed {} --realizations {} --engine {}{} --out "
        "DIR",
        fmt::join(request_.vary, " --vary "), sampling_.seed, sampling_.realizations,
        name_of(sampling_.engine), request_.run.judging.as_flags());
  }

  Json settings() const {
    const Judging& judging = request_.run.judging;
    Json json = provenance(sampling_.seed);
    json.update({{"command", command()},
                 {"realizations", sampling_.realizations},
                 {"engine", name_of(sampling_.engine)},
                 {"tolerance", judging.tolerance ? Json(*judging.tolerance) : Json()},
                 {"phase", judging.phase ? Json(grid_.headlines().front().phase + 1) : Json()},
                 {"experiment", Json(grid_.base().tree)}});
    for (const Varied& varied : grid_.keys()) {
      json["vary"].push_back({{"key", varied.key}, {"values", Json(Tree(varied.values))}});
    }
    return json;
  }

  void check_points() const {
    std::size_t count = 0;
    for (std::size_t point = 0; point < grid_.size(); ++point) {
      const ExperimentFile file = grid_.experiment_at(point);
      file.study->check_engine(sampling_.engine);
      count += file.study->warnings().empty() ? 0 : 1;
    }
    if (count > 0) {
      program_.warn(fmt::format(
          "warning: at {} of {} points, a first reward is unlikely within the trials planned",
          count, grid_.size()));
    }
  }

  const cli::Program& program_;
  const SweepRequest& request_;
  sim::Sampling sampling_;
  Grid grid_;
  cli::Destination destination_;
  std::optional<Checkpoint> checkpoint_;
};

cli::ExitStatus run_sweep(const cli::Program& program, const SweepRequest& request, Ranks& ranks) {
  std::optional<Sweep> sweep;
  std::string pending;
  const bool opened = together(ranks, [&] {
    sweep.emplace(program, request, request.run.document());
    pending = ranks.own() == 0 ? sweep->open() : "";
  });
  if (!opened) {
    return cli::bad_input;
  }
  pending = ranks.from_first(pending);
  if (!together(ranks, [&] { sweep->work(pending, ranks); })) {
    return cli::failed;
  }
  return ranks.own() == 0 ? sweep->report() : cli::fine;
}

}  // namespace

Subcommand sweep_command(cli::Program& program, Ranks& ranks) {
  const auto request = std::make_shared<SweepRequest>();
  cli::Command flags = program.flags().command(
      "sweep", "Run an experiment file over a grid of settings; resumes if stopped");
  request->run.declare(flags);
  flags.repeated("--vary", "KEY=VALUES", request->vary,
                 "A key of the file, and a list or a range; give it once for each key");
  flags.examples(R"(Examples:
  reachlab sweep examples/two-targets.toml --vary learner.noise=0.1:0.2:11 --out noise
  reachlab sweep examples/gradual-rotation.toml --vary phase.2.rotation.step=1:6:6 \
      --vary task.target_shape=disc,wedge --out steps
  mpirun -n 4 build/bin/reachlab sweep ...)");
  return {flags, [&program, &ranks, request] { return run_sweep(program, *request, ranks); }};
}

}  // namespace reachlab::lab
