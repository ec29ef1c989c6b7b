#pragma once

#include <map>

#include "verify/conclusions.hpp"
#include "verify/joint_fit.hpp"
#include "verify/runner.hpp"

namespace reachlab::verify {

struct Picture {
  std::string path;  ///< relative to the report's folder
  std::string svg;
  std::string title;
  std::string caption;
};

/// What became of the figures, by name.
struct Pictures {
  std::map<std::string, Picture> drawn;
  std::string failure;  ///< the first of gnuplot's errors

  /// Null if there is no such figure, or it could not be drawn.
  const Picture* find(const std::string& name) const {
    const auto found = drawn.find(name);
    return found == drawn.end() ? nullptr : &found->second;
  }
};

/// Of the claim's own figure, or of the one that it shares.
inline std::string figure_name(const Claim& claim) {
  return claim.figure_of.empty() ? claim.id : claim.figure_of;
}
inline std::string readings_figure_name(const Claim& claim) { return claim.id + ".readings"; }

std::string report_json(const Report& report, const Pictures& pictures);

/// index.html
std::string article(const Report& report, const Pictures& pictures);

/// The page at `page_of(paper)`.
std::string paper_page(const Paper& paper, const Report& report, const Pictures& pictures);
inline std::string page_of(const Paper& paper) { return "papers/" + paper.id + ".html"; }

}  // namespace reachlab::verify
