#pragma once

#include <string_view>

#include "verify/probe.hpp"

namespace reachlab::verify {

enum class Verdict { pass, fail, reproduced, differs, inconclusive };

/// docs/adding-a-claim.md walks through an example.
struct Claim {
  std::string id;  ///< GROUP.NAME
  std::string source;
  std::string statement;
  std::string formula = {};  ///< TeX
  std::string derivation = {};
  std::string method;
  std::string control = {};

  /// Given for a published claim, and only for one: the verdict that the docs report.
  std::optional<Verdict> on_record = {};
  std::string reason = {};  ///< the likely cause of a difference
  std::vector<std::string> assumptions = {};

  std::vector<Input> inputs = {};  ///< the parameters that make a point of the grid
  std::vector<Input> swept = {};   ///< those that the check sweeps itself at each point
  bool any_reward = false;         ///< the kind of reward and its smoothing are inputs too
  std::vector<Parameters> grid = {Parameters{}};
  std::vector<Parameters> quick_grid = {};  ///< for --quick, where the whole grid is too slow
  std::function<void(Probe&)> check;

  double seconds =
      0.1;  ///< roughly what it takes on one core, for the time left and the order of work

  std::function<plots::Figure(const Evidence&)> figure = {};
  std::string figure_of = {};  ///< the id of another claim, whose figure shows this one too

  std::string group() const { return id.substr(0, id.find('.')); }
  bool published() const { return on_record.has_value(); }
  std::string_view kind() const { return published() ? "published" : "theory"; }
};

/// A claim's file defines one of these at namespace scope.
struct Registration {
  explicit Registration(Claim claim);
};

}  // namespace reachlab::verify
