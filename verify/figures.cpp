#include <reachlab/verify/figures.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <reachlab/core/checks.hpp>

namespace reachlab::verify {
namespace {

using plots::Style;

constexpr int most_in_legend = 9;

struct Family {
  std::string label;
  std::vector<const Comparison*> members;
};

// A label names what sets a family apart; what all share goes to `shared`.
std::vector<Family> families_of(const std::vector<const Comparison*>& all, const std::string& along,
                                std::vector<Setting>& shared) {
  const auto is_shared = [&](const Setting& setting) {
    return std::ranges::all_of(
        all, [&](const Comparison* each) { return each->value_of(setting.name) == setting.value; });
  };
  std::ranges::copy_if(
      all.front()->settings, std::back_inserter(shared),
      [&](const Setting& setting) { return setting.name != along && is_shared(setting); });
  const bool one_quantity = std::ranges::all_of(
      all, [&](const Comparison* each) { return each->quantity == all.front()->quantity; });
  std::vector<Family> families;
  for (const Comparison* comparison : all) {
    std::vector<Setting> own;
    if (!one_quantity) {
      own.push_back({.text = comparison->quantity});
    }
    std::ranges::copy_if(
        comparison->settings, std::back_inserter(own),
        [&](const Setting& setting) { return setting.name != along && !is_shared(setting); });
    const std::string label = settings_text(own);
    auto family = std::ranges::find(families, label, &Family::label);
    if (family == families.end()) {
      family = families.insert(family, {label, {}});
    }
    family->members.push_back(comparison);
  }
  return families;
}

// Families that differ in the values of one number alone have an order.
std::vector<int> colours_of(const std::vector<Family>& families, const std::string& along) {
  std::vector<int> colours(families.size());
  std::iota(colours.begin(), colours.end(), 0);
  for (const Setting& setting : families.front().members.front()->settings) {
    std::set<std::optional<double>> values;
    for (const Family& family : families) {
      values.insert(family.members.front()->value_of(setting.name));
    }
    const bool is_number = setting.text.find('=') != std::string::npos;
    if (setting.name != along && is_number && values.size() == families.size() &&
        values.size() > 1 && *values.begin()) {
      std::ranges::transform(families, colours.begin(), [&](const Family& family) {
        const auto place = values.find(family.members.front()->value_of(setting.name));
        return plots::ordered_colour(std::distance(values.begin(), place), values.size());
      });
      break;
    }
  }
  return colours;
}

Interval range_of(const std::vector<const Comparison*>& all, const TheoryPlot& plot) {
  Interval range{plot.x.from.value_or(infinity), plot.x.to.value_or(-infinity)};
  for (const Comparison* comparison : all) {
    const double x = *comparison->value_of(plot.along);
    range = {std::min(range.low, x), std::max(range.high, x)};
  }
  if (range.low == range.high) {
    const double half = range.low == 0 ? 1 : std::abs(range.low) / 2;
    return around(range.low, plot.steps == 0 ? 1 : half);
  }
  return range;
}

// Room for the markers at both ends.
plots::Axis padded(plots::Axis axis, Interval range) {
  axis.log = axis.log && range.low > 0;
  const double factor = std::pow(range.high / range.low, 0.02);
  const double room = 0.02 * (range.high - range.low);
  axis.from = axis.log ? range.low / factor : range.low - room;
  axis.to = axis.log ? range.high * factor : range.high + room;
  if (axis.tick_step && range.high - range.low > 15 * *axis.tick_step) {
    axis.tick_step.reset();
  }
  return axis;
}

std::vector<plots::Datum> theory_of(const Family& family, const TheoryPlot& plot, Interval range,
                                    bool log) {
  const auto& curve = family.members.front()->curve;
  if (curve && plot.steps == 0) {
    return tabulate([&](double x) { return curve(std::round(x)); }, range,
                    static_cast<int>(std::min(range.high - range.low, 200.0)));
  }
  if (curve) {
    return tabulate(curve, range, plot.steps, log);
  }
  std::vector<plots::Datum> line;
  line.reserve(family.members.size());
  for (const Comparison* member : family.members) {
    line.push_back({*member->value_of(plot.along), member->expected});
  }
  return line;
}

std::vector<const Comparison*> chosen_for(const Comparisons& comparisons, const TheoryPlot& plot) {
  std::vector<const Comparison*> chosen;
  for (const Comparison& each : comparisons) {
    if (each.value_of(plot.along) &&
        (plot.quantities.empty() || std::ranges::count(plot.quantities, each.quantity) > 0)) {
      chosen.push_back(&each);
    }
  }
  return chosen;
}

}  // namespace

TheoryPlot along(const Input& input, plots::Axis y, std::optional<Interval> range, bool log) {
  TheoryPlot plot{.along = input->name,
                  .x = {.label = input->axis_label(), .log = log, .tick_step = input->tick_step},
                  .y = std::move(y)};
  if (range) {
    plot.x.from = range->low;
    plot.x.to = range->high;
  }
  if (input->whole) {
    plot.steps = 0;
  }
  return plot;
}

TheoryPanels theory_panels(const Comparisons& comparisons, const TheoryPlot& plot) {
  const std::vector<const Comparison*> all = chosen_for(comparisons, plot);
  const Interval range = range_of(all, plot);
  const plots::Axis x = padded(plot.x, range);
  std::vector<Setting> shared;
  const std::vector<Family> families = families_of(all, plot.along, shared);
  if (!plot.title.empty()) {
    shared.insert(shared.begin(), {.text = plot.title});
  }
  TheoryPanels panels{
      .values = {.title = settings_text(shared), .x = x, .y = plot.y},
      .residuals = {
          .x = x,
          .y = {.label = "residual", .from = -1.5, .to = 1.5, .tick_step = 1},
          .series =
              {{"agreement", Style::band, plots::grey, {{*x.from, 0, -1, 1}, {*x.to, 0, -1, 1}}}},
          .height = 0.3,
          .strip = true}};
  const std::vector<int> colours = colours_of(families, plot.along);
  for (std::size_t i = 0; i < families.size(); ++i) {
    const Family& family = families[i];
    const int colour = colours[i];
    plots::Series points{.label = i < most_in_legend ? family.label : "",
                         .style = Style::points,
                         .colour = colour,
                         .name = family.label};
    plots::Series residuals{.style = Style::points, .colour = colour, .name = family.label};
    for (const Comparison* member : family.members) {
      const double place = *member->value_of(plot.along);
      points.data.push_back(datum(place, member->measured));
      if (!member->is_range) {
        residuals.data.push_back({place, member->residual()});
      }
    }
    if (!family.members.front()->is_range) {
      // Joining a few values of a formula would show a curve that the formula does not have.
      const bool is_line = static_cast<bool>(family.members.front()->curve);
      panels.values.series.push_back({.style = is_line ? Style::line : Style::rings,
                                      .colour = colour,
                                      .data = theory_of(family, plot, range, x.log),
                                      .name = family.label});
    }
    panels.values.series.push_back(std::move(points));
    panels.residuals.series.push_back(std::move(residuals));
  }
  for (const Style style : {Style::line, Style::rings}) {
    if (std::ranges::count(panels.values.series, style, &plots::Series::style) > 0) {
      panels.values.series.push_back({"theory", style, plots::black});
    }
  }
  panels.values.series.push_back({"simulation", Style::points, plots::black});
  return panels;
}

plots::Figure theory_figure(std::string title, const Comparisons& comparisons,
                            const std::vector<TheoryPlot>& theory_plots) {
  std::vector<TheoryPanels> columns;
  for (const TheoryPlot& plot : theory_plots) {
    if (!chosen_for(comparisons, plot).empty()) {
      columns.push_back(theory_panels(comparisons, plot));
    }
  }
  const int across = columns.size() == 2 ? 2 : 1;
  return {std::move(title), stacked(columns, across), across};
}

std::vector<plots::Panel> stacked(std::vector<TheoryPanels> theory_plots, int columns) {
  std::vector<plots::Panel> panels;
  theory_plots.resize((theory_plots.size() + columns - 1) / columns * columns);
  for (std::size_t first = 0; first < theory_plots.size(); first += columns) {
    for (const auto part : {&TheoryPanels::values, &TheoryPanels::residuals}) {
      for (int column = 0; column < columns; ++column) {
        panels.push_back(theory_plots[first + column].*part);
      }
    }
  }
  return panels;
}

std::function<plots::Figure(const Evidence&)> against_theory(std::string title,
                                                             std::vector<TheoryPlot> theory_plots) {
  return
      [title = std::move(title), theory_plots = std::move(theory_plots)](const Evidence& evidence) {
        return theory_figure(
            title, evidence.illustrations.empty() ? evidence.comparisons : evidence.illustrations,
            theory_plots);
      };
}

std::function<plots::Figure(const Evidence&)> drawn_panels(std::string title, int columns) {
  return [title = std::move(title), columns](const Evidence& evidence) {
    return plots::Figure{title, evidence.panels, columns};
  };
}

std::vector<plots::Datum> tabulate(const std::function<double(double)>& function, Interval range,
                                   int steps, bool log) {
  std::vector<plots::Datum> line;
  for (int step = 0; step <= steps; ++step) {
    const double share = static_cast<double>(step) / steps;
    const double x = log ? range.low * std::pow(range.high / range.low, share)
                         : std::lerp(range.low, range.high, share);
    try {
      line.push_back({x, function(x)});
    } catch (const InvalidArgument&) {
      line.push_back({x, plots::missing});
    } catch (const OutOfReach&) {
      line.push_back({x, plots::missing});
    }
  }
  return line;
}

plots::Datum datum(double x, const Measurement& measurement) {
  return {x, measurement.value, measurement.interval.low, measurement.interval.high};
}

std::function<double(double)> varying(const Input& input, const Point& at,
                                      std::function<double(const Point&)> formula) {
  return [input, at, formula = std::move(formula)](double value) {
    Point there = at;
    input->set(there, value);
    return formula(there);
  };
}

}  // namespace reachlab::verify
