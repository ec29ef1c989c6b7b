#include "verify/eval/figure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <reachlab/core/checks.hpp>

namespace reachlab::verify {
namespace {

// The palette's colours, solid and then dashed.
constexpr int palette_size = 7;
constexpr int most_lines = 2 * palette_size;

std::size_t longest_axis(const std::vector<ValuesOf>& axes) {
  return std::ranges::max_element(axes, {},
                                  [](const ValuesOf& axis) { return axis.values.size(); }) -
         axes.begin();
}

bool spans_decades(const std::vector<double>& values, double factor) {
  double least = std::numeric_limits<double>::infinity();
  double most = 0;
  for (const double value : values) {
    if (std::isfinite(value)) {
      least = std::min(least, value);
      most = std::max(most, value);
    }
  }
  return least > 0 && most > factor * least;
}

std::string label_of(const EvalTable& table, const EvalRow& row,
                     const std::function<bool(std::size_t)>& wanted) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < table.axes.size(); ++i) {
    if (wanted(i)) {
      parts.push_back(table.axes[i].parameter->setting(row.inputs[i]));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

// An input's numbers get ordered colours, and a second input with two values gets dashes. Any
// other family of lines takes the palette in turn.
plots::Series line_for(const EvalTable& table, const EvalRow& row, std::size_t along, int number) {
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < table.axes.size(); ++i) {
    if (i != along && table.axes[i].values.size() > 1) {
      others.push_back(i);
    }
  }
  const auto values = [&](std::size_t i) -> const std::vector<double>& {
    return table.axes[i].values;
  };
  std::ranges::stable_sort(others, std::greater(), [&](std::size_t i) {
    return std::pair(values(i).size(), table.axes[i].parameter->words.empty());
  });
  if (others.empty() || others.size() > 2 || !table.axes[others[0]].parameter->words.empty() ||
      (others.size() == 2 && values(others[1]).size() > 2)) {
    return {.style = number < palette_size ? plots::Style::line : plots::Style::dashed,
            .colour = number};
  }
  const auto rank = std::ranges::count_if(
      values(others[0]), [&](double value) { return value < row.inputs[others[0]]; });
  const bool second = others.size() == 2 && row.inputs[others[1]] != values(others[1]).front();
  return {
      .style = second ? plots::Style::dashed : plots::Style::line,
      .colour = plots::ordered_colour(static_cast<std::size_t>(rank), values(others[0]).size())};
}

}  // namespace

void check_plottable(const Formula& formula, const Given& given) {
  const std::vector<ValuesOf> axes = axes_for(given, formula.inputs_under(given));
  const auto along = static_cast<double>(axes[longest_axis(axes)].values.size());
  if (along < 2) {
    throw InvalidArgument(fmt::format("--plot needs a list or a range, such as {} FROM:TO:COUNT",
                                      axes[0].parameter->flag()));
  }
  double points = 1;
  for (const ValuesOf& axis : axes) {
    points *= static_cast<double>(axis.values.size());
  }
  check_count("the number of lines for --plot", points / along, 1, most_lines);
}

plots::Figure figure_of(const EvalTable& table) {
  const std::size_t along = longest_axis(table.axes);
  const auto varies = [&](std::size_t i) { return table.axes[i].values.size() > 1; };
  plots::Panel panel{.title = label_of(table, table.rows[0],
                                       [&](std::size_t i) {
                                         return !varies(i) && !table.axes[i].parameter->implied;
                                       }),
                     .x = {table.axes[along].parameter->axis_label()},
                     .y = {std::string(table.formula->axis_label)}};
  std::vector<double> values;
  for (const EvalRow& row : table.rows) {
    const std::string label =
        label_of(table, row, [&](std::size_t i) { return i != along && varies(i); });
    auto line = std::ranges::find(panel.series, label, &plots::Series::label);
    if (line == panel.series.end()) {
      const auto number = static_cast<int>(panel.series.size());
      line = panel.series.insert(line, line_for(table, row, along, number));
      line->label = label;
    }
    values.push_back(row.value.number.value_or(plots::missing));
    line->data.push_back({row.inputs[along], values.back()});
  }
  for (plots::Series& line : panel.series) {
    std::ranges::sort(line.data, {}, &plots::Datum::x);
  }
  for (const std::string_view word : table.axes[along].parameter->words) {
    panel.x.names.emplace_back(word);
  }
  // Many evenly spaced values are a range, which reads best on a linear axis.
  const std::vector<double>& places = table.axes[along].values;
  panel.x.log = places.size() < 20 && spans_decades(places, 99);
  // A share that merely starts near zero keeps its linear axis.
  const bool like_a_share =
      std::ranges::any_of(values, [](double value) { return value > 0.01; }) &&
      std::ranges::none_of(values, [](double value) { return value > 1; });
  panel.y.log = spans_decades(values, 1e3) && !like_a_share;
  std::string title(table.formula->name);
  for (const auto& [parameter, chosen] : table.axes) {
    if (parameter->implied) {
      title += fmt::format(", {} {}", parameter->text(chosen.front()), parameter->name);
    }
  }
  if (const auto beyond = rows_beyond_range(table); beyond > 0) {
    title += fmt::format(", beyond its range at {} of {} points", beyond, table.rows.size());
  }
  return {.title = title, .panels = {panel}};
}

}  // namespace reachlab::verify
