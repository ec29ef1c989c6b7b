#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "study/sweep/report.hpp"
#include "study/sweep/wording.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t most_slices = 8;
constexpr std::size_t most_sweep_lines = 7;

// The points that share their values of all keys but the two drawn.
struct Slice {
  std::string title;
  std::vector<std::size_t> points;
};

plots::Axis named_axis(const Varied& varied) {
  plots::Axis axis{key_label(varied)};
  for (std::size_t value = 0; value < varied.values.size(); ++value) {
    axis.names.push_back(varied.numeric()
                             ? fmt::format("{:.3g}", varied.values[value].get<double>())
                             : varied.text(value));
  }
  return axis;
}

// Points with bars, or a band where they would crowd. Words along the x axis are not joined.
void add_sweep_line(plots::Panel& panel, plots::Series line, bool joined_up) {
  std::ranges::sort(line.data, {}, &plots::Datum::x);
  const bool dense = line.data.size() > 40;
  plots::Series errors = line;
  errors.style = dense ? plots::Style::band : plots::Style::points;
  (dense ? errors : line).label.clear();
  if (joined_up) {
    panel.series.push_back(std::move(line));
  }
  panel.series.push_back(std::move(errors));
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
        title += (title.empty() ? "" : ", ") + setting_text(key(rank), values.back());
      }
      by_values.try_emplace(values, Slice{title, {}}).first->second.points.push_back(point);
    }
    std::vector<Slice> all(by_values.size());
    std::ranges::transform(by_values, all.begin(), [](const auto& entry) { return entry.second; });
    return all;
  }

  plots::Figure lines(const Slice& slice) const {
    plots::Figure figure{.title = "Each measure against the " + key_label(key(0)),
                         .columns = 2,
                         .caption =
                             "A panel for each measure. Values are means over the simulated "
                             "learners, and bars or bands are ± two standard errors."};
    for (std::size_t metric = 0; metric < results_.at(0).size(); ++metric) {
      figure.panels.push_back(line_panel(slice, metric));
    }
    if (has_second_key()) {
      figure.caption += fmt::format(" Colours stand for the {}{}.", key_label(key(1)),
                                    key(1).numeric() ? ", from dark for the least to light" : "");
    }
    if (line_values().size() < line_count()) {
      figure.caption += fmt::format(" {} of its {} values are drawn here; the heat maps have all.",
                                    line_values().size(), line_count());
    }
    return figure;
  }

  plots::Figure heat_maps(const Slice& slice) const {
    plots::Figure figure{
        .title = "Each measure over both keys",
        .columns = 2,
        .caption =
            "A panel for each measure, and a cell for each setting. The colour is the mean over "
            "the simulated learners. "
            "Each colour bar spans its own panel's values, however little they differ."};
    for (std::size_t metric = 0; metric < results_.at(0).size(); ++metric) {
      const std::string& label = results_.at(0).at(metric).label;
      plots::Series cells{.style = plots::Style::cells, .name = label};
      for (const std::size_t point : slice.points) {
        cells.data.push_back({static_cast<double>(value(point, 0)),
                              static_cast<double>(value(point, 1)), datum_at(point, metric).y});
      }
      figure.panels.push_back(
          {.title = label, .x = named_axis(key(0)), .y = named_axis(key(1)), .series = {cells}});
    }
    return figure;
  }

 private:
  const Varied& key(std::size_t rank) const { return grid_.keys()[order_[rank]]; }

  std::size_t value(std::size_t point, std::size_t rank) const {
    return grid_.value_at(point, order_[rank]);
  }

  plots::Datum datum_at(std::size_t point, std::size_t metric) const {
    const Metric& seen = results_.at(point).at(metric);
    const double x = key(0).numeric() ? key(0).values[value(point, 0)].get<double>()
                                      : static_cast<double>(value(point, 0));
    const double y = seen.applies ? seen.value : plots::missing;
    return {x, y, y - 2 * seen.standard_error, y + 2 * seen.standard_error};
  }

  std::size_t line_count() const { return has_second_key() ? key(1).values.size() : 1; }

  // The second key's values that get a line: numbers in ascending order, with both ends.
  std::vector<std::size_t> line_values() const {
    std::vector<std::size_t> all(line_count());
    std::iota(all.begin(), all.end(), 0);
    if (has_second_key() && key(1).numeric()) {
      std::ranges::stable_sort(all, {},
                               [&](std::size_t i) { return key(1).values[i].get<double>(); });
    }
    if (all.size() <= most_sweep_lines) {
      return all;
    }
    std::vector<std::size_t> some(most_sweep_lines);
    for (std::size_t i = 0; i < some.size(); ++i) {
      some[i] = all[i * (all.size() - 1) / (some.size() - 1)];
    }
    return some;
  }

  // It spans all points, so that a measure has one scale in every slice.
  plots::Axis measure_axis(std::size_t metric) const {
    plots::Axis axis{results_.at(0).at(metric).label};
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (std::size_t point = 0; point < grid_.size(); ++point) {
      if (const plots::Datum datum = datum_at(point, metric); std::isfinite(datum.y)) {
        least = std::min(least, std::fmin(datum.y, datum.low));
        most = std::max(most, std::fmax(datum.y, datum.high));
      }
    }
    if (most - least > 1e-9) {
      axis.from = least - 0.04 * (most - least);
      axis.to = most + 0.04 * (most - least);
    }
    return axis;
  }

  plots::Panel line_panel(const Slice& slice, std::size_t metric) const {
    plots::Panel panel{.x = key(0).numeric() ? plots::Axis{key_label(key(0))} : named_axis(key(0)),
                       .y = measure_axis(metric)};
    std::vector<std::vector<plots::Datum>> data(line_count());
    for (const std::size_t point : slice.points) {
      data[has_second_key() ? value(point, 1) : 0].push_back(datum_at(point, metric));
    }
    const std::vector<std::size_t> drawn = line_values();
    const bool ordered = has_second_key() && key(1).numeric();
    for (std::size_t rank = 0; rank < drawn.size(); ++rank) {
      plots::Series line{
          .colour = ordered ? plots::ordered_colour(rank, drawn.size()) : static_cast<int>(rank),
          .data = data[drawn[rank]],
          .name = has_second_key() ? key(1).text(drawn[rank]) : "mean ± 2 SE"};
      line.label = has_second_key() ? setting_text(key(1), drawn[rank]) : "";
      // Side by side at a word, so that equal values do not hide each other.
      const double shift =
          0.08 * (static_cast<double>(rank) - static_cast<double>(drawn.size() - 1) / 2);
      for (plots::Datum& datum : line.data) {
        datum.x += key(0).numeric() ? 0 : shift;
      }
      add_sweep_line(panel, std::move(line), key(0).numeric());
    }
    return panel;
  }

  const Grid& grid_;
  const PointResults& results_;
  std::vector<std::size_t> order_;
};

}  // namespace

void draw_sweep(const Grid& grid, const PointResults& results, Draft& draft) {
  const SweepFigures figures(grid, results);
  const std::vector<Slice> slices = figures.slices();
  if (slices.size() > most_slices) {
    draft.paragraph(fmt::format(
        "The figures show the first {} of {} combinations of the other keys; sweep.csv has all.",
        most_slices, slices.size()));
  }
  for (std::size_t number = 0; number < std::min(slices.size(), most_slices); ++number) {
    const Slice& slice = slices[number];
    if (!slice.title.empty()) {
      draft.heading(slice.title);
    }
    draft.figure(fmt::format("lines-{}", number + 1), figures.lines(slice));
    if (figures.has_second_key()) {
      draft.figure(fmt::format("heat-maps-{}", number + 1), figures.heat_maps(slice));
    }
  }
}

}  // namespace reachlab::study
