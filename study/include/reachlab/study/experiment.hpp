#pragma once

#include <optional>
#include <reachlab/core/progress.hpp>
#include <reachlab/study/held_files.hpp>
#include <reachlab/study/models.hpp>
#include <reachlab/study/report.hpp>

/// @file
/// Experiment files, run once or over a grid. docs/experiments.md describes them. A fault in one
/// throws InvalidArgument, with its line and the rule.
namespace reachlab::study {

/// An experiment in TOML.
struct ExperimentFile {
  /// For messages and titles. Schedules and fits that the text names are looked for beside it.
  std::string name;
  std::string text;
  /// Schedules and fits that it names. They are saved with the results, beside settings.toml.
  HeldFiles held = {};
};

ExperimentFile read_experiment_file(const std::filesystem::path& path);

/// The flags of `reachlab simulate` and `sweep`. Where one is not given, the file decides.
struct RunOptions {
  std::optional<std::uint64_t> seed = {};
  std::optional<std::uint64_t> realizations = {};
  sim::Engine engine = sim::Engine::automatic;
  std::optional<double> tolerance = {};  ///< of success, in degrees
  std::optional<std::string> phase =
      {};  ///< of the headline numbers: its name, or its number from 1
  std::optional<std::uint64_t> keep = {};  ///< learners in simulate()'s table of trials
  Models models = {};
  Progress progress = {};
};

/// A mean over realizations.
struct Metric {
  std::string name;
  std::string label;  ///< for an axis, with its unit
  double value;
  double standard_error;
  bool applies = true;  ///< if not, the files keep the value but no reader is shown it
};

/// Its tables are "curve", "trials" and, for a reaching task, "generalization".
struct Simulation {
  std::vector<Metric> metrics;  ///< of the headline phase, and of the first group
  Report report;
  /// For a file with groups: each one's name and numbers. The tables then have a column "group".
  std::vector<std::pair<std::string, std::vector<Metric>>> groups = {};
};

Simulation simulate(const ExperimentFile& file, const RunOptions& options = {});

/// Its table is "sweep".
struct Sweep {
  std::vector<std::vector<Metric>>
      points;  ///< the last key changes fastest, and groups faster still
  Report report;
};

/// Each of `vary` is KEY=VALUES, such as "learner.noise=0.1:0.2:11". Given a folder, each point is
/// noted in it once it is done, and a later call goes on from there.
Sweep sweep(const ExperimentFile& file, const std::vector<std::string>& vary,
            const RunOptions& options = {},
            const std::optional<std::filesystem::path>& checkpoint_folder = {});

}  // namespace reachlab::study
