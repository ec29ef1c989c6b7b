#pragma once

#include <reachlab/verify/report.hpp>

namespace reachlab::verify {

/// A highlight that a run bears out.
struct Conclusion {
  const Highlight* highlight;
  const Paper* paper;
  Sources sources;

  std::string figure_name() const { return "finding-" + highlight->id; }
};

/// The most important first.
std::vector<Conclusion> conclusions_of(const Report& report);

/// Those of which a claim ran.
std::vector<const Paper*> papers_in(const Report& report);
Sources results_about(const Paper& paper, const std::vector<Result>& results);

}  // namespace reachlab::verify
