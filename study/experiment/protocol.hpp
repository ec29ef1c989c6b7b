#pragma once

#include <cmath>
#include <memory>
#include <reachlab/core/statistics.hpp>
#include <reachlab/sim/simulate.hpp>
#include <reachlab/study/experiment.hpp>

#include "study/draft.hpp"
#include "study/experiment/document.hpp"
#include "study/experiment/judging.hpp"
#include "study/models/known.hpp"

namespace reachlab::study {

// Limits of an experiment file; docs/experiments.md states them.
inline constexpr std::size_t most_targets = 360;
inline constexpr std::size_t most_phases = 1000;
inline constexpr std::size_t most_people = 500;
inline constexpr double most_trials = 1e6;
inline constexpr double longest_break = 1e9;
inline constexpr double most_realizations = 1e8;
inline constexpr double most_kept_trials = 5e6;

/// Below this, a mean or its error is rounding, and is shown as 0.
inline constexpr double rounding_error = 1e-13;

/// What an experiment's headline numbers describe.
struct Headline {
  std::size_t phase;
  std::string name;
  double tolerance = std::nan("");  ///< of success, for a model that has that
  std::string criterion = {};       ///< success, in words
  bool rotated = true;
  bool perturbed = true;  ///< by a rotation, a clamp or a landscape
  bool needs_no_learning = false;
  /// Whether the first release gave the same numbers, so that its results can be kept.
  bool as_first_released = false;
};

struct Reaching;

/// An experiment file, checked and ready to run.
class Protocol {
 public:
  virtual ~Protocol() = default;

  virtual double trials() const = 0;

  virtual const KnownModel& model() const = 0;

  virtual Headline headline() const = 0;

  /// Throws InvalidArgument if the engine cannot run it.
  virtual void check_engine(sim::Engine engine) const = 0;

  virtual std::vector<std::string> phase_names() const = 0;

  /// Null for a model with a task of its own.
  virtual const Reaching* reaching() const { return nullptr; }

  /// Where the file may not mean what its author thinks.
  virtual std::vector<std::string> cautions() const { return {}; }

  /// A warning, if most learners would never be rewarded.
  virtual std::optional<std::string> hopeless() const { return std::nullopt; }

  /// All that the user should know before waiting for a run.
  std::vector<std::string> warnings() const;

  /// The headline numbers, which make a row of a sweep.
  virtual std::vector<Metric> measure(const sim::Sampling& sampling) const = 0;

  /// Drafts the tables and the page of `simulate`, adds to the summary, and returns the headline
  /// numbers. `sampling.traced` realizations go into trials.csv.
  virtual std::vector<Metric> report(const sim::Sampling& sampling, const Progress& progress,
                                     Draft& draft, Json& summary) const = 0;
};

struct CheckedExperiment {
  std::unique_ptr<Protocol> protocol;
  sim::Sampling sampling;  ///< by the options where they are given, and otherwise by the file
};

/// For a document without groups. Throws InvalidArgument for anything wrong in it.
CheckedExperiment read_experiment(const Document& document, const RunOptions& options = {});

/// Puts the file into the summary, with the checksums of those that it names, and on the page.
void record_settings(const Document& document, const std::string& command, Draft& draft,
                     Json& summary);

Metric metric_of(const Moments& runs, std::string name, std::string label);

/// Adds NAME and NAME_se for each metric.
void add_metrics(const std::vector<Metric>& metrics, Json& json);

/// "0.82 ± 0.01"; without the ± where all runs agree; or "does not apply".
std::string metric_text(const Metric& metric);

/// Null if there is none of that name.
const Metric* find_metric(const std::vector<Metric>& metrics, std::string_view name);

/// Puts each phase's numbers on the page and in the summary.
void report_phases(const std::vector<std::string>& names,
                   const std::vector<std::vector<Metric>>& phases, Draft& draft, Json& summary);

}  // namespace reachlab::study
