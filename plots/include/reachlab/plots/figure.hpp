#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

/// @file
/// A figure as a plain value. All its text is shown as written, never interpreted.
namespace reachlab::plots {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A y that is not finite leaves a gap.
struct Datum {
  double x;
  double y;
  double low = missing;
  double high = missing;
};

/// A point, dot or ring that its axes cannot show is marked by a triangle at the panel's edge.
enum class Style {
  line,
  dashed,
  points,  ///< with an interval from `low` to `high`, where given
  dots,    ///< for samples: the more there are, the smaller and paler
  band,    ///< shaded from `low` to `high`
  arrows,  ///< from (x, y) to (low, high)
  cells,   ///< a heat map: a unit square at (x, y), coloured by `low`; the label names the colour
           ///< bar
  rings,   ///< large and hollow, so that a point inside one stays in sight
  sideways_points,  ///< with an interval along x
  sideways_bars,    ///< a row at y, shaded from x = `low` to `high`, which may be infinite
};

/// Colours count from 0 through a palette safe for the colour-blind; each has its own marker.
inline constexpr int black = -1;
inline constexpr int grey = -2;

/// The colour for one of `count` values that have an order: from dark for rank 0 to light.
int ordered_colour(std::size_t rank, std::size_t count);

/// A series without a label is not in the legend. One without data is only there. An entry that
/// several panels have is shown once, above them all.
struct Series {
  std::string label = {};
  Style style = Style::line;
  int colour = 0;
  std::vector<Datum> data = {};
  std::string name = {};  ///< in the data table, where the label will not do
};

/// A figure's y axes with the same label get the same scale; where rows have names, its x axes do.
struct Axis {
  std::string label;
  bool log = false;
  std::optional<double> from = {};
  std::optional<double> to = {};
  std::optional<double> tick_step = {};
  std::vector<std::string> names = {};  ///< if given, the ticks at 0, 1, … carry these
  bool own_scale = false;               ///< for a panel that is not to be compared with the others
};

/// An upright line across a panel, such as the start of a phase, and the name of what follows.
struct Mark {
  double x;
  std::string label = {};
};

struct Panel {
  std::string title = {};
  Axis x;
  Axis y;
  std::vector<Series> series = {};
  double height = 1;          ///< relative to a full panel
  bool equal_scales = false;  ///< for geometry
  bool strip = false;         ///< it belongs to the panel above, and has no letter of its own
  std::vector<Mark> marks = {};
};

/// Panels fill rows from left to right, and are lettered A, B, … if there are several. One without
/// series leaves its place empty.
struct Figure {
  std::string title = {};
  std::vector<Panel> panels = {};
  int columns = 1;
  std::string caption = {};  ///< for the page: what is drawn, and what the bars and bands mean
};

/// A figure, and the name of its files.
struct NamedFigure {
  std::string name;
  Figure figure;
};

}  // namespace reachlab::plots
