#include "verify/report/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "verify/readings_figure.hpp"
#include "verify/report/documents.hpp"

namespace reachlab::verify {
namespace {

bool has_bars(const plots::Panel& panel) {
  return std::ranges::any_of(panel.series, [](const plots::Series& series) {
    const bool points =
        series.style == plots::Style::points || series.style == plots::Style::sideways_points;
    return points && std::ranges::any_of(series.data, [](const plots::Datum& datum) {
             return datum.high > datum.low;
           });
  });
}

// The claim's caption, the figure's own, and what its bars and residuals mean.
plots::Figure captioned(plots::Figure figure, const Claim& claim) {
  std::vector<std::string> parts{claim.caption, figure.caption};
  if (std::ranges::any_of(figure.panels, has_bars)) {
    parts.push_back(!claim.bars.empty()
                        ? claim.bars
                        : "Bars are confidence intervals of 99.99% or more, and may "
                          "be smaller than their points.");
  }
  if (std::ranges::any_of(figure.panels, &plots::Panel::strip)) {
    parts.emplace_back(
        "A residual is simulation minus theory, in units of what the interval allows: beyond ±1 "
        "they disagree.");
  }
  std::erase(parts, "");
  figure.caption = fmt::format("{}", fmt::join(parts, " "));
  return figure;
}

}  // namespace

std::vector<plots::NamedFigure> figures_of(const Report& report) {
  std::vector<plots::NamedFigure> figures;
  for (const Result& result : report.results) {
    if (result.figure) {
      figures.push_back({result.claim->id, captioned(*result.figure, *result.claim)});
    }
    figures.push_back({readings_figure_name(*result.claim), readings_figure(result)});
  }
  for (const JointFit& fit : joint_fits(report)) {
    figures.push_back({fit.id(), fit.figure()});
  }
  for (const Conclusion& each : conclusions_of(report)) {
    figures.push_back({each.figure_name(), each.highlight->figure(each.sources)});
  }
  std::erase_if(figures,
                [](const plots::NamedFigure& named) { return named.figure.panels.empty(); });
  return figures;
}

}  // namespace reachlab::verify
