#pragma once

#include <reachlab/plots/figure.hpp>

#include "study/design/finding.hpp"

// In both figures `best`, which is one of the findings, is the solid line on top.
namespace reachlab::study {

/// The rotation on each trial.
plots::Figure schedule_figure(const Problem& problem, const std::vector<Finding>& findings,
                              const Finding& best, std::uint64_t seed);

plots::Figure learning_figure(const Problem& problem, const std::vector<Finding>& findings,
                              const Finding& best, std::uint64_t seed);

}  // namespace reachlab::study
