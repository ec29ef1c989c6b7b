#pragma once

#include <reachlab/verify/examination.hpp>

/// @file
/// The usual figure: theory as lines, simulation as points with intervals, and residuals below.
namespace reachlab::verify {

/// One panel: a quantity against one setting.
struct TheoryPlot {
  std::string along;  ///< the name of the setting on the x axis
  plots::Axis x;      ///< its range, if given, grows to hold every point
  plots::Axis y;
  std::string title = {};
  std::vector<std::string> quantities = {};  ///< empty for all
  int steps = 120;                           ///< points on a theory line; 0 for whole numbers only
};

/// A plot along one of the model's parameters.
TheoryPlot along(const Input& input, plots::Axis y, std::optional<Interval> range = {},
                 bool log = false);

/// Comparisons that differ in more than the swept setting become separate series.
struct TheoryPanels {
  plots::Panel values;
  plots::Panel residuals;
};
TheoryPanels theory_panels(const Comparisons& comparisons, const TheoryPlot& plot);

/// The panels in a figure's order, each above its residuals.
std::vector<plots::Panel> stacked(std::vector<TheoryPanels> theory_plots, int columns);

/// One plot a column, each above its residuals. A plot without comparisons is left out.
plots::Figure theory_figure(std::string title, const Comparisons& comparisons,
                            const std::vector<TheoryPlot>& theory_plots);

/// The same, as a claim's `figure`.
std::function<plots::Figure(const Evidence&)> against_theory(std::string title,
                                                             std::vector<TheoryPlot> theory_plots);

/// The panels that the examinations drew, as a claim's `figure`.
std::function<plots::Figure(const Evidence&)> drawn_panels(std::string title, int columns = 1);

/// A function at steps + 1 even places, with a gap wherever it throws.
std::vector<plots::Datum> tabulate(const std::function<double(double)>& function, Interval range,
                                   int steps, bool log = false);

plots::Datum datum(double x, const Measurement& measurement);

/// A formula of the parameters, as a function of one of them.
std::function<double(double)> varying(const Input& input, const Point& at,
                                      std::function<double(const Point&)> formula);

}  // namespace reachlab::verify
