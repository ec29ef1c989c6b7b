#pragma once

#include <reachlab/plots/figure.hpp>

#include "study/fit/recovery.hpp"

// Where an axis has people, they go by their number on the page, from 1.
namespace reachlab::study::fitting {

/// The parameter's name, with its unit.
std::string label_of(const KnownModel& model, const std::string& parameter);

plots::Figure comparison_figure(const Results& results);

/// No panels for `state-space`, whose gains are in the next figure.
plots::Figure parameter_figure(const Results& results, std::size_t model);

/// No panels if no one's fit has a generalization function.
plots::Figure generalization_figure(const Results& results, std::size_t model);

plots::Figure recovery_figure(const ModelRef& model, const Recovery& recovery);

}  // namespace reachlab::study::fitting
