#pragma once

#include <reachlab/plots/table.hpp>
#include <reachlab/verify/formula.hpp>
#include <reachlab/verify/sampling.hpp>

// The parts of claim_of().
namespace reachlab::verify {

/// Adds the comparison, with samples from whichever source the claim has.
void compare_sampled(Examination& exam, const FormulaClaim& claim, const PredictedMean& mean,
                     double least_runs);

/// Null where the point could not be checked.
const Comparison* comparison_at(const Point& point, const Evidence& evidence);
/// Whether the formula passes at this point.
bool holds_at(const Comparison& comparison);
/// Simulation minus formula, as a share of the formula or of its scale.
plots::Datum relative_error(double x, const Comparison& comparison);
/// Empty if it holds nowhere.
std::string where_it_holds_text(const FormulaClaim& claim, const Evidence& evidence);

/// "points", with a row for each point of the grid, checked or not. Words go by their places.
plots::Table points_table(const std::vector<ValuesOf>& grid, const Evidence& evidence);
/// "holds", with a row for each stretch.
plots::Table stretches_table(const std::vector<ValuesOf>& grid, const Evidence& evidence);

plots::Figure formula_figure(const FormulaClaim& claim, const Evidence& evidence);

}  // namespace reachlab::verify
