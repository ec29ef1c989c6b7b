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

/// The id of the page for claims that are no paper's.
inline constexpr const char* own_page = "own";
bool are_the_users(const Sources& results);

/// Those of which a claim ran.
std::vector<const Paper*> papers_in(const Report& report);
Sources results_about(const Paper& paper, const std::vector<Result>& results);

}  // namespace reachlab::verify
