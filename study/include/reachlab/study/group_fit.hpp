#pragma once

#include <reachlab/core/progress.hpp>
#include <reachlab/core/seed.hpp>
#include <reachlab/study/held_files.hpp>
#include <reachlab/study/models.hpp>
#include <reachlab/study/report.hpp>

/// @file
/// People's trial tables, and models fitted to them. See docs/tables.md and docs/fitting.md.
namespace reachlab::study {

/// Trial tables, and how to read them.
struct TrialFiles {
  std::vector<std::string> paths;
  /// The flags of `reachlab fit`, such as `{"--column", "subject=id"}` and `{"--no-header", ""}`.
  std::vector<std::pair<std::string, std::string>> flags = {};
  HeldFiles held = {};
};

/// One person of a table.
struct Subject {
  std::string name;
  std::vector<fit::Trial> trials;  ///< in the order in which they were done
  std::string problem;             ///< why they cannot be fitted, if so
};

/// What the tables hold.
struct TrialData {
  std::vector<Subject> subjects;
  std::vector<std::string> notes;     ///< what was assumed
  std::vector<std::string> warnings;  ///< what may have been misread
};

/// Reads the columns that a model with this teacher needs. Throws InvalidArgument if a file is
/// unusable as a whole.
TrialData read_trials(const TrialFiles& files, fit::Teacher teacher);

/// The other flags of `reachlab fit`.
struct GroupFitOptions {
  std::uint64_t seed = default_seed;
  std::uint64_t simulations = 0;  ///< of each model, to see whether its parameters are recovered
  std::uint64_t shown = 50;       ///< people who get a figure
  Models models = {};
  Progress progress = {};
};

/// Its tables are "fits", "parameters" and "predictions"; after simulations also "recovery" and
/// "confusion"; "free_run" for models that learn from the cursor; and "strays" if there are any.
struct GroupFit {
  TrialData data;
  /// By subject, then by model. Where there is none, the table "fits" says why.
  std::vector<std::vector<std::optional<fit::Fit>>> fits;
  Report report;
};

/// Fits each of the models named to each person. Throws InvalidArgument if no one can be fitted.
GroupFit fit_group(const TrialFiles& files, const std::vector<std::string>& models,
                   const GroupFitOptions& options = {});

}  // namespace reachlab::study
