#pragma once

#include <reachlab/plots/figure.hpp>

#include "lab/eval/table.hpp"

namespace reachlab::lab {

/// Refuses, before anything is computed, values that make no line or too many.
void check_plottable(const Formula& formula, const cli::Given& given);

/// The input with the most values is the x axis; each combination of the others is a line.
plots::Figure figure_of(const EvalTable& table);

}  // namespace reachlab::lab
