#pragma once

#include <reachlab/plots/figure.hpp>

namespace reachlab::study {

struct PhaseSpan {
  std::string name;
  double trials;
};

/// Marks each phase's start in every panel, and says so at the caption's end. One phase needs no
/// mark, and more than 20 would hide the data.
void mark_phases(const std::vector<PhaseSpan>& phases, plots::Figure& figure);

}  // namespace reachlab::study
