#pragma once

#include "verify/papers/common.hpp"
#include "verify/papers/darshan2014/parameters.hpp"

// Variants of the usual plot figure, each for a claim's `figure`.
namespace reachlab::verify::darshan2014 {

using FigureMaker = std::function<plots::Figure(const Evidence&)>;

/// All the plots in one row. Each must have comparisons.
FigureMaker plots_in_a_row(std::string title, std::vector<TheoryPlot> theory_plots);

/// The comparisons, and the illustrations as more points on the same curves.
FigureMaker plot_with_illustrations(std::string title, TheoryPlot plot);

/// For theory that is too slow to solve at many places: cubics on log-log axes join its values.
FigureMaker with_smooth_lines(FigureMaker coarse);

}  // namespace reachlab::verify::darshan2014
