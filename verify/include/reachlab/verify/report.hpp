#pragma once

#include <filesystem>
#include <reachlab/verify/catalogue.hpp>

/// @file
/// Runs a catalogue's claims, and saves what came of them. Nothing here prints.
namespace reachlab::verify {

/// The chance that a whole run calls anything wrong that is right.
inline constexpr double false_alarm_budget = 1e-4;

/// What came of a run.
struct Report {
  Catalogue catalogue;
  Settings settings = {};
  std::vector<Result> results = {};
  /// Claims and points that do not apply at the given parameters, and why; values that none used.
  std::vector<std::string> left_out = {};
  double seconds = 0;
  std::shared_ptr<Cache> cache = std::make_shared<Cache>();  ///< which theory lines may still use

  /// Whether no result has an alarm_about() it. An inconclusive one has none unless the run was
  /// strict.
  bool calm() const;
};

/// Runs the claims that `names` selects, on all cores. The numbers do not depend on how many there
/// are. Throws InvalidArgument for bad settings, or if no claim applies.
Report run(const Catalogue& catalogue, const Settings& settings = {},
           const std::vector<std::string>& names = {"all"});

/// Each claim's verdict and its reason, a line each.
std::string verdicts_text(const Report& report);

/// How save() writes.
struct Saving {
  std::vector<std::string> formats = {"svg"};  ///< of the figures: any of svg, png and pdf
  bool force = false;  ///< also replace files that reachlab did not write, or that were edited
  Progress progress = {};
};

/// Writes index.html, report.json, papers/ and figures/, which replace an earlier report together.
/// If a file of the user's is in the way, they go to a new subfolder, which the exception names.
/// If gnuplot fails, all else is saved and its error is returned; otherwise the result is empty.
[[nodiscard]] std::string save(const Report& report, const std::filesystem::path& folder,
                               const Saving& saving = {});

}  // namespace reachlab::verify
