#include <algorithm>
#include <map>
#include <reachlab/verify/figures.hpp>

#include "verify/formula/parts.hpp"

namespace reachlab::verify {
namespace {

using plots::Style;

bool is_over_decades(const std::vector<double>& values) {
  const auto [least, most] = std::ranges::minmax(values);
  return least > 0 && most > 100 * least;
}

// In place of the residuals, which do not tell how far off a formula is.
plots::Panel error_panel(const FormulaClaim& claim, const Evidence& evidence,
                         const plots::Panel& values) {
  const std::string& along = claim.grid.front().parameter->name;
  const double allowed = 100 * claim.accuracy;
  const double limit =
      std::max(5 * allowed, 500 * evidence.comparisons.front().resolution_asked - 10 * allowed);
  plots::Panel panel{.title = "Where it holds",
                     .x = values.x,
                     .y = {.label = "simulation − formula (%)", .from = -limit, .to = limit},
                     .height = 0.7};
  if (allowed > 0) {
    panel.series.push_back(
        {.label = "allowed",
         .style = Style::band,
         .colour = plots::grey,
         .data = {{*values.x.from, 0, -allowed, allowed}, {*values.x.to, 0, -allowed, allowed}}});
  }
  // The upper panel has each family's points, in the order of their comparisons.
  std::map<std::string, std::size_t> places;
  std::vector<std::vector<const Comparison*>> families;
  for (const Comparison& each : evidence.comparisons) {
    const auto place =
        places
            .try_emplace(settings_text({each.settings.begin() + 1, each.settings.end()}),
                         families.size())
            .first;
    families.resize(places.size());
    families[place->second].push_back(&each);
  }
  std::size_t family = 0;
  for (const plots::Series& upper : values.series) {
    if (upper.style != Style::points || upper.data.empty()) {
      continue;
    }
    plots::Series errors{.style = Style::points, .colour = upper.colour, .name = upper.name};
    plots::Series holding{.style = Style::rings, .colour = upper.colour, .name = upper.name};
    for (const Comparison* member : families.at(family++)) {
      const plots::Datum error = relative_error(*member->value_of(along), *member);
      errors.data.push_back({error.x, 100 * error.y, 100 * error.low, 100 * error.high});
      if (holds_at(*member)) {
        holding.data.push_back({error.x, 100 * error.y});
      }
    }
    panel.series.insert(panel.series.end(), {errors, holding});
  }
  panel.series.push_back({.label = "holds", .style = Style::rings, .colour = plots::black});
  return panel;
}

}  // namespace

plots::Figure formula_figure(const FormulaClaim& claim, const Evidence& evidence) {
  std::vector<double> predicted(evidence.comparisons.size());
  std::ranges::transform(evidence.comparisons, predicted.begin(), &Comparison::expected);
  const ValuesOf& first = claim.grid.front();
  plots::Figure figure = theory_figure(
      claim.title, evidence.comparisons,
      {along(first.parameter, {.label = claim.quantity, .log = is_over_decades(predicted)}, {},
             is_over_decades(first.values))});
  const auto unnamed = [](const plots::Series& series) {
    return series.style == plots::Style::points && series.label.empty() && !series.name.empty();
  };
  if (std::ranges::any_of(figure.panels.at(0).series, unnamed)) {
    figure.caption =
        "There are more lines than the legend can name; the figure's data names them all.";
  }
  if (claim.accuracy > 0 || !std::ranges::all_of(evidence.comparisons, holds_at)) {
    figure.panels.at(1) = error_panel(claim, evidence, figure.panels.front());
    figure.caption += std::string(figure.caption.empty() ? "" : " ") +
                      "Panel B has the error as a share of the formula" +
                      (claim.scale > 0 ? "'s scale" : "") + ".";
  }
  return figure;
}

}  // namespace reachlab::verify
