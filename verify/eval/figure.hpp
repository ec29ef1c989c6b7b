#pragma once

#include <reachlab/plots/figure.hpp>

#include "verify/eval/table.hpp"

namespace reachlab::verify {

/// Refuses, before anything is computed, values that make no line or too many.
void check_plottable(const Formula& formula, const Given& given);

/// The input with the most values is the x axis; each combination of the others is a line.
plots::Figure figure_of(const EvalTable& table);

}  // namespace reachlab::verify
