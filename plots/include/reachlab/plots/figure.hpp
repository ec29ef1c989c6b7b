#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

// A figure as a plain value. All its text is shown as written, never interpreted.
namespace reachlab::plots {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A y that is not finite leaves a gap.
struct Datum {
  double x;
  double y;
  double low = missing;
  double high = missing;
};

enum class Style {
  line,
  dashed,
  points,  ///< with an interval from `low` to `high`, where given
  dots,    ///< small and pale, for many samples
  band,    ///< shaded from `low` to `high`
  arrows,  ///< from (x, y) to (low, high)
  cells,   ///< a heat map: a unit square at (x, y), coloured by `low`; the label names the colour
           ///< bar
};

/// Colours count from 0 through a palette safe for the colour-blind; each has its own marker.
inline constexpr int black = -1;
inline constexpr int grey = -2;

/// A series without a label is not in the legend. One without data is only there.
struct Series {
  std::string label = {};
  Style style = Style::line;
  int colour = 0;
  std::vector<Datum> data = {};
  std::string name = {};  ///< in the data table, where the label will not do
};

struct Axis {
  std::string label;
  bool log = false;
  std::optional<double> from = {};
  std::optional<double> to = {};
  std::optional<double> tick_step = {};
  std::vector<std::string> names = {};  ///< if given, the ticks at 0, 1, … carry these
};

struct Panel {
  std::string title = {};
  Axis x;
  Axis y;
  std::vector<Series> series = {};
  double height = 1;          ///< relative to a full panel
  bool equal_scales = false;  ///< for geometry
};

/// Panels fill rows from left to right. One without series leaves its place empty.
struct Figure {
  std::string title = {};
  std::vector<Panel> panels = {};
  int columns = 1;
};

}  // namespace reachlab::plots
