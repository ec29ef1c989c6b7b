#include "verify/conclusions.hpp"

#include <algorithm>

namespace reachlab::verify {

std::vector<Conclusion> conclusions_of(const Report& report) {
  const std::vector<Result>& results = report.results;
  std::vector<Conclusion> conclusions;
  for (const Paper* paper : report.catalogue.papers()) {
    for (const Highlight& highlight : paper->highlights) {
      Sources sources;
      for (const std::string& id : highlight.claims) {
        const auto found =
            std::ranges::find(results, id, [](const Result& result) { return result.claim->id; });
        if (found != results.end() && found->claim->record &&
            found->finding == found->claim->record->finding) {
          sources.push_back(&*found);
        }
      }
      if (sources.size() == highlight.claims.size()) {
        conclusions.push_back({&highlight, paper, std::move(sources)});
      }
    }
  }
  std::ranges::sort(conclusions, {}, [](const Conclusion& each) { return each.highlight->rank; });
  return conclusions;
}

Sources results_about(const Paper& paper, const std::vector<Result>& results) {
  Sources about;
  for (const Result& result : results) {
    if (result.claim->paper.get() == &paper) {
      about.push_back(&result);
    }
  }
  return about;
}

bool are_the_users(const Sources& results) {
  return std::ranges::all_of(
      results, [](const Result* result) { return result->claim->paper->id == own_page; });
}

std::vector<const Paper*> papers_in(const Report& report) {
  std::vector<const Paper*> papers = report.catalogue.papers();
  std::erase_if(papers,
                [&](const Paper* paper) { return results_about(*paper, report.results).empty(); });
  return papers;
}

}  // namespace reachlab::verify
