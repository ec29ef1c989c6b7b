#include "scales.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <reachlab/plots/internal/text.hpp>

#include "layout.hpp"
#include "script.hpp"

namespace reachlab::plots {
namespace {

struct Extent {
  double least = std::numeric_limits<double>::infinity();
  double most = -std::numeric_limits<double>::infinity();

  void cover(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
};

// The values of a datum that lie along one axis.
std::vector<double> reach_of(const Datum& datum, Style style, bool upright) {
  const double centre = upright ? datum.y : datum.x;
  switch (style) {
    case Style::cells:
      return {centre - 0.5, centre + 0.5};
    case Style::arrows:
      return {centre, upright ? datum.high : datum.low};
    case Style::band:
      return upright ? std::vector{datum.low, datum.high} : std::vector{centre};
    case Style::sideways_bars:
      return upright ? std::vector{centre} : std::vector{datum.low, datum.high};
    case Style::points:
    case Style::sideways_points:
      return upright == (style == Style::points) ? std::vector{centre, datum.low, datum.high}
                                                 : std::vector{centre};
    default:
      return {centre};
  }
}

Extent extent_of(const Panel& panel, bool upright) {
  Extent extent;
  const Axis& axis = upright ? panel.y : panel.x;
  for (const Series& series : panel.series) {
    for (const Datum& datum : series.data) {
      const bool beside_the_panel = upright && (datum.x < panel.x.from || datum.x > panel.x.to) &&
                                    series.style != Style::band;
      for (const double value : reach_of(datum, series.style, upright)) {
        if (drawable(value, axis) && !std::isnan(datum.y) && !beside_the_panel) {
          extent.cover(value);
        }
      }
    }
  }
  return extent;
}

// An end that was not given lies a little beyond the data, which leaves room for markers.
void settle(Axis& axis, Extent data) {
  if (!axis.names.empty()) {
    axis.from = -0.5;
    axis.to = static_cast<double>(axis.names.size()) - 0.5;
    return;
  }
  if (axis.from && axis.to && axis.from != axis.to) {
    return;
  }
  if (axis.from == axis.to) {
    axis.from = axis.to = std::nullopt;
  }
  const auto straight = [&](double value) { return axis.log ? std::log(value) : value; };
  const auto back = [&](double value) { return axis.log ? std::exp(value) : value; };
  for (const std::optional<double> end : {axis.from, axis.to}) {
    if (end && drawable(*end, axis)) {
      data.cover(*end);
    }
  }
  if (data.least > data.most) {
    data = {1, 10};
  }
  const double least = straight(axis.from.value_or(data.least));
  const double most = straight(axis.to.value_or(data.most));
  const double size = axis.log ? 1 : std::max(std::abs(least), std::abs(most));
  const bool flat = !(most - least > 1e-9 * size);
  const double room = flat ? (size > 0 ? size / 4 : 1) : 0.04 * (most - least);
  axis.from = axis.from.value_or(back(least - room));
  axis.to = axis.to.value_or(back(most + room));
}

// Panels are compared along the axis of their values, which is x where the rows have names.
bool compared(const Panel& one, const Panel& other, Axis Panel::*side) {
  const auto holds_values = [&](const Panel& panel) {
    const Axis& axis = panel.*side;
    return !axis.own_scale && !axis.label.empty() && !panel.equal_scales && !panel.series.empty() &&
           panel.y.names.empty() == (side == &Panel::y);
  };
  return holds_values(one) && holds_values(other) && (one.*side).label == (other.*side).label &&
         (one.*side).log == (other.*side).log;
}

void settle_all(std::vector<Panel>& panels, Axis Panel::*side) {
  for (Panel& panel : panels) {
    settle(panel.*side, extent_of(panel, side == &Panel::y));
  }
  for (Panel& panel : panels) {
    for (const Panel& other : panels) {
      if (compared(panel, other, side)) {
        (panel.*side).from = std::min((panel.*side).from, (other.*side).from);
        (panel.*side).to = std::max((panel.*side).to, (other.*side).to);
      }
    }
  }
}

std::string named_ticks(const Axis& axis, double length, bool upright) {
  double needed = line_height - 3;
  for (const std::string& name : axis.names) {
    needed = upright ? needed : std::max(needed, text_width(name) + 6);
  }
  const auto count = static_cast<double>(axis.names.size());
  const auto step = static_cast<std::size_t>(std::ceil(count * needed / length));
  std::vector<std::string> ticks;
  for (std::size_t i = 0; i < axis.names.size(); i += step) {
    // A tick's name is a format, in which % is special.
    ticks.push_back(
        fmt::format("{} {}", boost::replace_all_copy(gnuplot_string(axis.names[i]), "%", "%%"), i));
  }
  // One to a line: conda's gnuplot 6.0.5 cuts a line short at 2,048 bytes.
  return fmt::format("({}) noenhanced", fmt::join(ticks, ", \\\n  "));
}

// gnuplot labels whole decades only, which leaves a short axis nearly bare.
std::string log_ticks(double least, double most, double room) {
  const double decades = std::log10(most / least);
  std::vector<int> digits{1};
  if (decades < 0.7) {
    digits = {1, 2, 3, 4, 5, 6, 8};
  } else if (3 * decades < room + 1) {
    digits = {1, 2, 5};
  } else if (decades < 2) {
    digits = {1, 3};
  }
  const int step = static_cast<int>(std::ceil(decades / room));
  std::vector<std::string> ticks;
  for (int power = step * static_cast<int>(std::floor(std::log10(least) / step));
       power <= std::log10(most); power += step) {
    for (const int digit : digits) {
      const std::string as_power =
          fmt::format("'{}10^{{{}}}' ", digit == 1 ? "" : fmt::format("{}×", digit), power);
      const bool long_numbers = most > 1e6 || least < 2e-5;
      ticks.push_back(fmt::format("{}{}e{}", long_numbers ? as_power : "", digit, power));
    }
  }
  return fmt::format("({})", fmt::join(ticks, ", "));
}

// The finest of 1, 2 and 5 times a power of ten that leaves room for the numbers.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double digit : {1, 2, 5}) {
    if (digit * power >= least) {
      return digit * power;
    }
  }
  return 10 * power;
}

}  // namespace

bool drawable(double value, const Axis& axis) {
  return std::isfinite(value) && (!axis.log || value > 0);
}

Figure with_scales(Figure figure) {
  settle_all(figure.panels, &Panel::x);
  settle_all(figure.panels, &Panel::y);
  return figure;
}

double share_along(const Axis& axis, double value) {
  const double from = axis.from.value_or(0);
  const double to = axis.to.value_or(1);
  if (!axis.log) {
    return (value - from) / (to - from);
  }
  return std::log(std::max(value, 0.0) / from) / std::log(to / from);
}

bool off_scale(const Datum& datum, const Panel& panel) {
  const auto beyond = [](double share) { return std::abs(share - 0.5) > 0.5 + 1e-9; };
  return !std::isnan(datum.x) && !std::isnan(datum.y) &&
         (beyond(share_along(panel.x, datum.x)) || beyond(share_along(panel.y, datum.y)));
}

std::string ticks_of(const Axis& axis, double length, bool upright) {
  if (!axis.names.empty()) {
    return named_ticks(axis, length, upright);
  }
  const auto [least, most] = std::minmax({axis.from.value_or(1), axis.to.value_or(10)});
  const double room = std::max(length / (upright ? 30 : 52), 2.5);
  if (axis.log) {
    return most < 1.6 * least || !(least > 0) ? "autofreq" : log_ticks(least, most, room);
  }
  const double finest = (most - least) / room;
  if (!axis.tick_step) {
    return std::isnormal(finest) ? cell_of(round_step(finest)) : "autofreq";
  }
  // A step that was asked for is thinned only where its numbers would touch.
  return cell_of(*axis.tick_step * std::ceil(0.6 * finest / *axis.tick_step));
}

}  // namespace reachlab::plots
