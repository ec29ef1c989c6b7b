#pragma once

#include <reachlab/verify/claim.hpp>

/// @file
/// What came of one claim. docs/verdicts.md says how a verdict is reached.
namespace reachlab::verify {

/// What one comparison, or one reading, shows. From the best to the worst.
enum class Outcome { agrees, approximate, undecided, differs };

/// A published claim under one reading.
struct ReadingResult {
  Reading reading;
  Outcome outcome = Outcome::undecided;
  /// Of the comparisons with the corrected form, if there are any.
  std::optional<Outcome> corrected = {};
  std::optional<Comparison> first = {};  ///< the claim's main number under this reading
  std::vector<std::string> misses = {};  ///< the quantities that do not simply agree
};

/// A wrong formula with a name, against all the comparisons that give it a value.
struct RivalResult {
  std::string name;
  int comparisons = 0;
  int rejections = 0;
};

/// A claim with its verdict, its numbers and its figure.
struct Result {
  const Claim* claim = nullptr;  ///< valid as long as its Report
  Evidence evidence = {};
  Verdict verdict = Verdict::inconclusive;
  std::optional<Finding> finding = {};       ///< of a published claim
  std::vector<ReadingResult> readings = {};  ///< likewise
  std::string doubt = {};                    ///< why it is inconclusive
  std::string failure = {};                  ///< a NaN, or the error that ended a check
  std::optional<plots::Figure> figure = {};
  double seconds = 0;

  /// The comparison that says most about the verdict; null if there is none.
  const Comparison* headline() const;
  /// The coarsest over the comparisons.
  std::optional<double> resolution() const;
  bool control_rejected() const;
  std::vector<RivalResult> rivals() const;
};

/// As in the report, such as "pass" and "depends-on-reading".
std::string_view name_of(Verdict verdict);
std::string_view name_of(Finding finding);
std::string_view name_of(Outcome outcome);
std::string_view name_of(Weight weight);

Verdict verdict_of(Finding finding);

/// The result in a sentence: our number against the formula's or the paper's.
std::string outcome_text(const Result& result);

/// Why this result makes `verify` exit with 1; empty if it does not.
///
/// A failure always does, and so does `reproduced` or `differs` against another verdict on record.
/// With `settings.strict`, so does any departure from the record, and a theory claim that does
/// not pass.
std::string alarm_about(const Result& result, const Settings& settings);

}  // namespace reachlab::verify
