#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/names.hpp>
#include <set>
#include <utility>

#include "verify/formula/parts.hpp"
#include "verify/verdict.hpp"

namespace reachlab::verify {
namespace {

std::string stretch_text(const Stretch& stretch, const std::vector<ValuesOf>& grid) {
  const Input& along = grid.front().parameter;
  std::vector<Setting> others = stretch.others;
  std::erase_if(others, [&](const Setting& setting) {
    return std::ranges::any_of(grid, [&](const ValuesOf& axis) {
      return axis.parameter->name == setting.name && axis.values.size() == 1;
    });
  });
  std::string text = along->setting(stretch.range.low);
  if (stretch.points > 1) {
    text += fmt::format(" to {:.6g}{}", stretch.range.high, along->unit == "°" ? "°" : "");
  }
  return text + (others.empty() ? "" : " with " + settings_text(others));
}

}  // namespace

const Comparison* comparison_at(const Point& point, const Evidence& evidence) {
  const auto found = std::ranges::find_if(evidence.comparisons, [&](const Comparison& each) {
    return std::ranges::all_of(each.settings, [&](const Setting& setting) {
      return point.find(setting.name) == setting.value;
    });
  });
  return found == evidence.comparisons.end() ? nullptr : &*found;
}

bool holds_at(const Comparison& comparison) {
  return judge(comparison, false, comparison.resolution_asked) == Verdict::pass;
}

plots::Datum relative_error(double x, const Comparison& comparison) {
  const Measurement& measured = comparison.measured;
  // A resolution is the margin and the accepted range, as a share of the unit.
  const double unit =
      (measured.margin + 2 * comparison.accepted.half_width()) / *comparison.resolution;
  const auto share = [&](double value) { return (value - comparison.expected) / unit; };
  return {.x = x,
          .y = share(measured.value),
          .low = share(measured.interval.low),
          .high = share(measured.interval.high)};
}

std::vector<Stretch> where_it_holds(const std::vector<ValuesOf>& grid, const Evidence& evidence) {
  const ValuesOf& along = grid.at(0);
  const std::set<double> ascending(along.values.begin(), along.values.end());
  std::vector<Stretch> stretches;
  for (Point point : every_combination({grid.begin() + 1, grid.end()})) {
    bool open = false;
    for (const double x : ascending) {
      along.parameter->set(point, x);
      const Comparison* const here = comparison_at(point, evidence);
      const bool was_open = std::exchange(open, here != nullptr && holds_at(*here));
      if (!open) {
        continue;
      }
      if (!was_open) {
        stretches.push_back({.range = {x, x},
                             .others = {here->settings.begin() + 1, here->settings.end()},
                             .points = 0,
                             .largest_error = 0});
      }
      Stretch& stretch = stretches.back();
      const plots::Datum error = relative_error(x, *here);
      stretch.range.high = x;
      stretch.points += 1;
      stretch.largest_error = std::max({stretch.largest_error, -error.low, error.high});
    }
  }
  return stretches;
}

std::string where_it_holds_text(const FormulaClaim& claim, const Evidence& evidence) {
  constexpr std::size_t most_named = 8;
  const std::vector<Stretch> stretches = where_it_holds(claim.grid, evidence);
  const auto fails_narrowly = [](const Comparison& each) {
    return !each.agrees() && std::abs(relative_error(0, each).y) < each.resolution_asked;
  };
  std::string hint =
      claim.accuracy == 0 && std::ranges::any_of(evidence.comparisons, fails_narrowly)
          ? "Even an error below the resolution fails, unless an `accuracy` allows it."
          : "";
  if (stretches.empty()) {
    return hint;
  }
  std::vector<std::string> named;
  std::size_t points = 0;
  double error = 0;
  for (const Stretch& stretch : stretches) {
    points += stretch.points;
    error = std::max(error, stretch.largest_error);
    if (named.size() < most_named) {
      named.push_back(stretch_text(stretch, claim.grid));
    }
  }
  return fmt::format("It holds at {} of {}, and is at most {:.3g}% off there: {}{}.{}", points,
                     counted(every_combination(claim.grid).size(), "point"),
                     std::ceil(1000 * error) / 10, fmt::join(named, "; "),
                     stretches.size() > most_named
                         ? fmt::format("; and {} more", stretches.size() - most_named)
                         : "",
                     hint.empty() ? "" : " " + hint);
}

}  // namespace reachlab::verify
