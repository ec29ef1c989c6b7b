#pragma once

#include <cmath>
#include <memory>
#include <reachlab/sim/simulate.hpp>

#include "lab/experiment/document.hpp"
#include "lab/experiment/judging.hpp"
#include "lab/output.hpp"

namespace reachlab::lab {

// Limits of an experiment file; docs/experiments.md states them.
inline constexpr std::size_t most_targets = 360;
inline constexpr std::size_t most_phases = 1000;
inline constexpr std::size_t most_people = 500;
inline constexpr double most_trials = 1e6;
inline constexpr double most_realizations = 1e8;
inline constexpr double most_kept_trials = 5e6;

/// Below this, a mean or its error is rounding, and is shown as 0.
inline constexpr double rounding_error = 1e-13;

/// A mean over realizations.
struct Metric {
  std::string name;
  std::string label;  ///< for an axis, with its unit
  double value;
  double standard_error;
  bool applies = true;  ///< if not, the files keep the value but no reader is shown it
};

/// What a study's headline numbers describe.
struct Headline {
  std::size_t phase;
  std::string name;
  double tolerance = std::nan("");  ///< of success, for a model that has that
  std::string criterion = {};       ///< success, in words
  bool rotated = true;
  bool needs_no_learning = false;
  /// Whether the first release gave the same numbers, so that its results can be kept.
  bool as_first_released = false;
};

/// An experiment file, checked and ready to run.
class Study {
 public:
  virtual ~Study() = default;

  virtual double trials() const = 0;

  /// Names the model, and says in a sentence or two how it learns.
  virtual std::string model_text() const = 0;

  virtual Headline headline() const = 0;

  /// Throws InvalidArgument if the engine cannot run it.
  virtual void check_engine(sim::Engine engine) const = 0;

  /// What the user should know before waiting for a run.
  virtual std::vector<std::string> warnings() const { return {}; }

  /// The headline numbers, which make a row of a sweep.
  virtual std::vector<Metric> measure(const sim::Sampling& sampling) const = 0;

  /// Writes the tables and the page of `simulate`, adds to the summary, and returns the headline
  /// numbers. `sampling.traced` realizations go into trials.csv.
  virtual std::vector<Metric> report(const sim::Sampling& sampling, Output& output,
                                     Json& summary) const = 0;
};

struct ExperimentFile {
  std::unique_ptr<Study> study;
  std::uint64_t seed;
  std::uint64_t realizations;
};

/// Throws InvalidArgument for anything wrong in it.
ExperimentFile read_experiment(const Document& document, const Judging& judging = {});

/// Adds NAME and NAME_se for each metric.
void add_metrics(const std::vector<Metric>& metrics, Json& json);

/// "0.82 ± 0.01"; without the ± where all runs agree; or "does not apply".
std::string metric_text(const Metric& metric);

/// Null if there is none of that name.
const Metric* find_metric(const std::vector<Metric>& metrics, std::string_view name);

/// Puts each phase's numbers on the page and in the summary.
void report_phases(const std::vector<std::string>& names,
                   const std::vector<std::vector<Metric>>& phases, Output& output, Json& summary);

/// A streaming mean, with its standard deviation and standard error.
class Tally {
 public:
  void add(double value);
  /// NaN where there are too few values.
  double mean() const;
  double deviation() const;
  double standard_error() const;
  Metric metric(std::string name, std::string label) const;

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

}  // namespace reachlab::lab
