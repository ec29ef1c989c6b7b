#include "verify/papers/darshan2014/erratum.hpp"

namespace reachlab::verify::darshan2014 {

ErratumCurves erratum_curves(const Comparisons& comparisons, const Input& along) {
  ErratumCurves curves;
  for (const Comparison& each : comparisons) {
    const double x = each.value_of(along->name).value();
    if (each.of_correction) {
      curves.corrected.push_back({x, each.expected});
    } else {
      curves.printed.push_back({x, each.expected});
      curves.network.push_back({x, each.measured.value});
    }
  }
  return curves;
}

std::vector<plots::Datum> measured_at(const std::vector<double>& places,
                                      const std::function<Measurement(double)>& measure) {
  std::vector<plots::Datum> points(places.size());
  std::ranges::transform(places, points.begin(), [&](double x) {
    return plots::Datum{x, measure(x).value};
  });
  return points;
}

plots::Figure erratum_figure(std::string title, plots::Axis x, plots::Axis y,
                             ErratumCurves curves) {
  plots::Panel panel{.x = std::move(x), .y = std::move(y)};
  panel.series = {{.label = "as printed",
                   .style = Style::dashed,
                   .colour = 1,
                   .data = std::move(curves.printed)},
                  {.label = "corrected",
                   .style = Style::line,
                   .colour = 0,
                   .data = std::move(curves.corrected)},
                  {.label = "the network",
                   .style = Style::points,
                   .colour = 0,
                   .data = std::move(curves.network)}};
  return {.title = std::move(title), .panels = {std::move(panel)}};
}

}  // namespace reachlab::verify::darshan2014
