#include "lab/sweep/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <reachlab/plots/text.hpp>

namespace reachlab::lab {
namespace {

constexpr std::size_t most_slices = 8;
constexpr std::size_t most_sweep_lines = 7;

// The points that share their values of all keys but the two drawn.
struct Slice {
  std::string title;
  std::vector<std::size_t> points;
};

plots::Axis named_axis(const Varied& varied) {
  plots::Axis axis{varied.key};
  for (std::size_t value = 0; value < varied.values.size(); ++value) {
    axis.names.push_back(varied.numeric()
                             ? fmt::format("{:.3g}", varied.values[value].get<double>())
                             : varied.text(value));
  }
  return axis;
}

class SweepFigures {
 public:
  SweepFigures(const Grid& grid, const PointResults& results)
      : grid_(grid), results_(results), order_(grid.keys().size()) {
    // The x axis goes to the numeric key with the most values.
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](std::size_t key) {
      return std::pair(grid.keys()[key].numeric() && grid.keys()[key].values.size() > 1,
                       grid.keys()[key].values.size());
    });
  }

  bool has_second_key() const { return order_.size() > 1; }

  std::vector<Slice> slices() const {
    std::map<std::vector<std::size_t>, Slice> by_values;
    for (std::size_t point = 0; point < grid_.size(); ++point) {
      std::vector<std::size_t> values;
      std::string title;
      for (std::size_t rank = 2; rank < order_.size(); ++rank) {
        values.push_back(value(point, rank));
        title += fmt::format("{}{} = {}", title.empty() ? "" : ", ", key(rank).key,
                             key(rank).text(values.back()));
      }
      by_values.try_emplace(values, Slice{title, {}}).first->second.points.push_back(point);
    }
    std::vector<Slice> all(by_values.size());
    std::ranges::transform(by_values, all.begin(), [](const auto& entry) { return entry.second; });
    return all;
  }

  plots::Panel lines(const Slice& slice, std::size_t metric) const {
    plots::Panel panel{.x = key(0).numeric() ? plots::Axis{key(0).key} : named_axis(key(0)),
                       .y = {metric_at(slice.points[0], metric).label}};
    const std::size_t count = has_second_key() ? key(1).values.size() : 1;
    const std::size_t stride = 1 + (count - 1) / most_sweep_lines;
    std::vector<std::vector<plots::Datum>> data(count);
    for (const std::size_t point : slice.points) {
      const Metric& seen = metric_at(point, metric);
      const double x = key(0).numeric() ? key(0).values[value(point, 0)].get<double>()
                                        : static_cast<double>(value(point, 0));
      data[has_second_key() ? value(point, 1) : 0].push_back(
          {x, seen.value, seen.value - 2 * seen.standard_error,
           seen.value + 2 * seen.standard_error});
    }
    for (std::size_t line = 0; line < count; line += stride) {
      std::ranges::sort(data[line], {}, &plots::Datum::x);
      const auto colour = static_cast<int>(line / stride);
      const std::string label = has_second_key() ? key(1).text(line) : "mean ± 2 SE";
      const bool dense = data[line].size() > 40;
      if (key(0).numeric()) {
        panel.series.push_back(
            {.label = dense ? label : "", .colour = colour, .data = data[line], .name = label});
      }
      panel.series.push_back({dense ? "" : label, dense ? plots::Style::band : plots::Style::points,
                              colour, data[line], label});
    }
    return panel;
  }

  plots::Panel heat_map(const Slice& slice, std::size_t metric) const {
    plots::Series cells{metric_at(slice.points[0], metric).label, plots::Style::cells};
    for (const std::size_t point : slice.points) {
      cells.data.push_back({static_cast<double>(value(point, 0)),
                            static_cast<double>(value(point, 1)), metric_at(point, metric).value});
    }
    return {.x = named_axis(key(0)), .y = named_axis(key(1)), .series = {cells}};
  }

  const Varied& key(std::size_t rank) const { return grid_.keys()[order_[rank]]; }

 private:
  std::size_t value(std::size_t point, std::size_t rank) const {
    return grid_.value_at(point, order_[rank]);
  }
  const Metric& metric_at(std::size_t point, std::size_t metric) const {
    return results_.at(point).at(metric);
  }

  const Grid& grid_;
  const PointResults& results_;
  std::vector<std::size_t> order_;
};

}  // namespace

std::string sweep_table(const Grid& grid, const PointResults& results) {
  std::vector<std::string> cells;
  for (const Varied& varied : grid.keys()) {
    cells.push_back(plots::csv_cell(varied.key));
  }
  for (const Metric& metric : results.at(0)) {
    cells.insert(cells.end(), {metric.name, metric.name + "_se"});
  }
  std::string table = fmt::format("{}\n", fmt::join(cells, ","));
  for (std::size_t point = 0; point < grid.size(); ++point) {
    cells.clear();
    for (std::size_t key = 0; key < grid.keys().size(); ++key) {
      const std::string text = grid.keys()[key].text(grid.value_at(point, key));
      cells.push_back(grid.keys()[key].numeric() ? text : plots::csv_cell(text));
    }
    for (const Metric& metric : results.at(point)) {
      cells.insert(cells.end(), {number_cell(metric.value), number_cell(metric.standard_error)});
    }
    table += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return table;
}

void draw_sweep(const Grid& grid, const PointResults& results, Output& output) {
  const SweepFigures figures(grid, results);
  const std::vector<Slice> slices = figures.slices();
  if (slices.size() > most_slices) {
    output.paragraph(fmt::format(
        "The figures show the first {} of {} combinations of the other keys; sweep.csv has all.",
        most_slices, slices.size()));
  }
  for (std::size_t number = 0; number < std::min(slices.size(), most_slices); ++number) {
    const Slice& slice = slices[number];
    output.heading(slice.title.empty() ? "Results" : slice.title);
    plots::Figure lines{
        .title = figures.has_second_key()
                     ? "Means ± 2 SE; a line for each value of " + figures.key(1).key
                     : "Means over learners",
        .columns = 2};
    plots::Figure maps{.title = "Means over learners", .columns = 2};
    for (std::size_t metric = 0; metric < results.at(0).size(); ++metric) {
      lines.panels.push_back(figures.lines(slice, metric));
      if (figures.has_second_key()) {
        maps.panels.push_back(figures.heat_map(slice, metric));
      }
    }
    if (figures.has_second_key()) {
      output.figure(fmt::format("heat-maps-{}", number + 1), maps);
    }
    output.figure(fmt::format("lines-{}", number + 1), lines);
  }
}

}  // namespace reachlab::lab
