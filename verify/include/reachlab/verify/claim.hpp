#pragma once

#include <reachlab/verify/examination.hpp>
#include <string_view>

namespace reachlab::verify {

enum class Verdict { pass, fail, reproduced, differs, inconclusive };

/// What we say about a published claim. docs/verdicts.md defines each.
enum class Finding {
  holds,
  holds_corrected,
  calibrated,
  depends_on_reading,
  approximate,
  not_testable,
  undecided,
  erratum,
  contradicted,
};

enum class Weight {
  main,        ///< the abstract or the conclusions rest on it
  supporting,  ///< another result, number or equation
  remark,      ///< said in passing, or without data
};

/// What the docs report of a published claim, from its paper's records.csv.
struct Record {
  Finding finding;
  std::optional<Interval> range = {};  ///< of our value for the claim's first comparison
};

struct Paper;

/// Something that can be set against simulation: a formula, or, if it has a `weight`, what a paper
/// says. docs/adding-a-claim.md walks through both.
struct Claim {
  std::string id;          ///< GROUP.NAME, in small letters, digits and dashes
  std::string title = {};  ///< a heading in plain words
  std::string source;
  /// For a published claim, what the paper says: its printed number, and no threshold of ours.
  std::string statement;
  std::string formula = {};  ///< TeX
  std::string derivation = {};
  std::string method;
  std::string control = {};
  std::string proviso = {};  ///< follows a theory claim's `pass` or `fail` wherever that is told

  // For published claims only. A weight makes it one.
  std::optional<Weight> weight = {};
  std::string criterion = {};    ///< ours: what must come out for the paper to be right
  std::string calibration = {};  ///< the assumption or tolerance that this claim served to choose
  std::string correction = {};   ///< the erratum that is mended before the test
  std::string needs = {};        ///< the data or settings that a test would take, and we lack
  std::string reason = {};       ///< what lies behind a finding other than `holds`
  std::vector<std::string> assumptions = {};
  Readings readings = {};

  std::vector<Input> inputs = {};        ///< the parameters that make a point of the grid
  std::vector<Input> inner_inputs = {};  ///< those that `examine` runs through at each point
  Points grid = {Point()};
  Points quick_grid = {};  ///< for --quick, where the whole grid is too slow
  /// Called for each point and reading, on several threads at once.
  std::function<void(Examination&)> examine = [](Examination&) {};

  /// For an approximation: a run that asks for a finer resolution is refused.
  double finest_resolution = 0;
  /// Roughly what it takes on one core, for the time left and the order of work.
  double seconds = 0.1;

  std::function<plots::Figure(const Evidence&)> figure = {};
  /// What the figure draws, panel by panel. A figure's own caption, if computed, follows it.
  std::string caption = {};
  /// What its error bars are, if not confidence intervals at the run's level.
  std::string bars = {};
  std::string figure_of = {};  ///< the id of another claim, whose figure shows this one too

  /// For a theory claim that does not pass: what can be said for it nonetheless.
  std::function<std::string(const Evidence&)> in_its_favour = {};

  // Catalogue::add() fills these in.
  std::optional<Record> record = {};
  std::shared_ptr<const Paper> paper = {};

  std::string group() const { return id.substr(0, id.find('.')); }
  bool published() const { return weight.has_value(); }
  std::string_view kind() const { return published() ? "published" : "theory"; }
};

}  // namespace reachlab::verify
