#include "verify/papers/darshan2014/layouts.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

constexpr std::ptrdiff_t cubic_nodes = 4;

// Lagrange's polynomial through the nodes that are nearest to x.
double interpolate(std::span<const plots::Datum> line, double x) {
  const auto next = std::ranges::lower_bound(line, x, {}, &plots::Datum::x) - line.begin();
  const auto first = std::clamp<std::ptrdiff_t>(next - 2, 0, std::ssize(line) - cubic_nodes);
  const std::span<const plots::Datum> nodes = line.subspan(first, cubic_nodes);
  double sum = 0;
  for (const plots::Datum& node : nodes) {
    double term = std::log(node.y);
    for (const plots::Datum& other : nodes) {
      term *= &other == &node ? 1 : std::log(x / other.x) / std::log(node.x / other.x);
    }
    sum += term;
  }
  return std::exp(sum);
}

void smooth(plots::Series& series) {
  const std::vector<plots::Datum> line = series.data;
  const bool has_logs =
      std::ranges::all_of(line, [](const plots::Datum& each) { return each.x > 0 && each.y > 0; });
  if (series.style == Style::line && std::ssize(line) >= cubic_nodes && has_logs) {
    series.data = tabulate([&](double x) { return interpolate(line, x); },
                           {line.front().x, line.back().x}, 90, true);
  }
}

}  // namespace

FigureMaker plots_in_a_row(std::string title, std::vector<TheoryPlot> theory_plots) {
  return
      [title = std::move(title), theory_plots = std::move(theory_plots)](const Evidence& evidence) {
        std::vector<TheoryPanels> row(theory_plots.size());
        std::ranges::transform(theory_plots, row.begin(), [&](const TheoryPlot& plot) {
          return theory_panels(evidence.comparisons, plot);
        });
        const auto columns = static_cast<int>(row.size());
        return plots::Figure{.title = title, .panels = stacked(row, columns), .columns = columns};
      };
}

FigureMaker plot_with_illustrations(std::string title, TheoryPlot plot) {
  return [title = std::move(title), plot = std::move(plot)](const Evidence& evidence) {
    Comparisons all = evidence.comparisons;
    all.insert(all.end(), evidence.illustrations.begin(), evidence.illustrations.end());
    plots::Figure figure = theory_figure(title, all, {plot});
    if (!evidence.illustrations.empty()) {
      figure.caption = fmt::format(
          "Of the {} simulated points, {} come from smaller samples, and are drawn but not judged.",
          all.size(), evidence.illustrations.size());
    }
    return figure;
  };
}

FigureMaker with_smooth_lines(FigureMaker coarse) {
  return [coarse = std::move(coarse)](const Evidence& evidence) {
    plots::Figure figure = coarse(evidence);
    for (plots::Panel& panel : figure.panels) {
      std::ranges::for_each(panel.series, smooth);
    }
    return figure;
  };
}

}  // namespace reachlab::verify::darshan2014
