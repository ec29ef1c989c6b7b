#include "study/simulate/slow_lines.hpp"

#include <fmt/format.h>

#include <cmath>

#include "study/simulate/binned.hpp"

namespace reachlab::study {
namespace {

using SlowValue = std::function<double(const SlowCurve::Point&)>;

// A stub of a few trials would tell nothing.
bool is_worth_drawing(const SlowCurve& slow, std::size_t trials) {
  return 20 * slow.trials >= trials && slow.trials >= std::min<std::size_t>(trials, 10) &&
         slow.points.size() > 1;
}

// In the simulation's own bins.
std::vector<plots::Datum> slow_line(const SlowCurve& slow, std::size_t trials,
                                    const SlowValue& value) {
  const std::size_t width = bin_width(trials);
  std::vector<plots::Datum> line;
  for (std::size_t i = 0; i < slow.points.size();) {
    Moments places;
    Moments values;
    for (const std::size_t bin = slow.points[i].trial / width;
         i < slow.points.size() && slow.points[i].trial / width == bin; ++i) {
      places.add(static_cast<double>(slow.points[i].trial + 1));
      values.add(value(slow.points[i]));
    }
    line.push_back({places.mean(), values.mean()});
  }
  return line;
}

bool has_gaps(const SlowCurve& slow, const SlowValue& value) {
  return std::ranges::any_of(
      slow.points, [&](const SlowCurve::Point& point) { return std::isnan(value(point)); });
}

}  // namespace

void draw_slow_theory(const SlowCurve& slow, std::size_t trials, plots::Figure& figure) {
  using Point = SlowCurve::Point;
  if (!is_worth_drawing(slow, trials)) {
    return;
  }
  std::size_t panel = 0;
  for (double Point::*const member :
       {&Point::hand_angle, &Point::reward, &Point::error, &Point::noiseless_error}) {
    figure.panels.at(panel++).series.push_back({.label = "slow theory",
                                                .style = plots::Style::dashed,
                                                .colour = plots::black,
                                                .data = slow_line(slow, trials, member)});
  }
  figure.panels.at(panel - 1).series.push_back(
      {.label = "its mean + SD",
       .style = plots::Style::dashed,
       .colour = 1,
       .data = slow_line(slow, trials, [](const Point& point) {
         return point.noiseless_error + point.deviation;
       })});
}

std::string slow_caption(const SlowCurve& slow, std::size_t trials) {
  if (!is_worth_drawing(slow, trials)) {
    return fmt::format(" Nor is the theory of slow learning drawn: {}.",
                       slow.why_it_ends.empty() ? "the run is too short" : slow.why_it_ends);
  }
  std::string text =
      " The dashed lines are the theory of slow learning, an approximation, where it is within its "
      "range.";
  if (!slow.why_it_ends.empty()) {
    text += fmt::format(" It ends after trial {}: {}.", slow.trials, slow.why_it_ends);
  }
  if (slow.points.size() < slow.trials) {
    text += " In a shuffled order it joins the first trials of the rounds.";
  }
  if (has_gaps(slow, &SlowCurve::Point::deviation)) {
    text += " Its SD has a narrower range than its mean.";
  }
  if (has_gaps(slow, &SlowCurve::Point::hand_angle)) {
    text += " It has no hand angle where the noise is large beside the reach.";
  }
  return text;
}

}  // namespace reachlab::study
