#include "study/power/figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/table/cells.hpp"

namespace reachlab::study {
namespace {

using plots::Style;

plots::Panel curve_panel(const Studies& studies) {
  const auto most = static_cast<double>(studies.request.people.back());
  const auto level = [&](const char* label, int colour, double share) {
    return plots::Series{
        label, Style::dashed, colour, {{0, 100 * share}, {1.05 * most, 100 * share}}};
  };
  plots::Series all{.style = Style::line, .colour = 2, .name = "power at every size"};
  for (std::uint64_t people = 2; people <= studies.request.people.back(); ++people) {
    all.data.push_back({static_cast<double>(people), 100 * studies.at(people).power});
  }
  plots::Series asked{"power", Style::points, 2};
  for (const std::uint64_t people : studies.request.people) {
    const Interval interval = studies.interval_at(people);
    asked.data.push_back({static_cast<double>(people), 100 * studies.at(people).power,
                          100 * interval.low, 100 * interval.high});
  }
  return {.x = {.label = "people in each group", .from = 0, .to = 1.05 * most},
          .y = {.label = "studies that find a difference (%)", .from = 0, .to = 102},
          .series = {level("goal", plots::black, studies.request.goal),
                     level("false alarms allowed", plots::grey, studies.request.alpha), all, asked},
          .height = 1.2};
}

plots::Panel spread_panel(const Studies& studies) {
  std::vector<double> pooled = studies.arms[0].first_values;
  pooled.insert(pooled.end(), studies.arms[1].first_values.begin(),
                studies.arms[1].first_values.end());
  const double least = studies.binary ? -0.5 : quantile_of(pooled, 0.001);
  const double most = studies.binary ? 1.5 : std::max(quantile_of(pooled, 0.999), least + 1e-6);
  const std::size_t bars = studies.binary ? 2 : 40;
  const double width = (most - least) / static_cast<double>(bars);
  plots::Panel panel{.x = {.label = studies.label},
                     .y = {.label = "people in each bar (%)", .from = 0},
                     .height = 1.2};
  if (studies.binary) {
    panel.x = {.label = "outcome", .from = -0.6, .to = 1.6, .names = {"fails", "succeeds"}};
  }
  for (const Studies::Arm& arm : studies.arms) {
    std::vector<double> heights(bars);
    for (const double value : arm.first_values) {
      const double bar = std::clamp((value - least) / width, 0.0, static_cast<double>(bars - 1));
      heights[static_cast<std::size_t>(bar)] += 100 / static_cast<double>(arm.first_values.size());
    }
    plots::Series outline{table::shortened(arm.group, 30),
                          Style::line,
                          static_cast<int>(panel.series.size()),
                          {{least, 0}}};
    for (std::size_t bar = 0; bar < bars; ++bar) {
      const double left = least + static_cast<double>(bar) * width;
      outline.data.insert(outline.data.end(), {{left, heights[bar]}, {left + width, heights[bar]}});
    }
    outline.data.push_back({most, 0});
    panel.series.push_back(outline);
  }
  return panel;
}

}  // namespace

plots::Figure power_figure(const Studies& studies) {
  return {.title = "Power",
          .panels = {curve_panel(studies), spread_panel(studies)},
          .columns = 2,
          .caption = fmt::format(
              "A: the share of {} simulated studies in which the test finds a difference. Bars are "
              "95% intervals, and hold the simulation's error alone. B: the measure in single "
              "people of each group.{}",
              studies.request.studies,
              studies.binary ? "" : " The outer bars also hold the few beyond them.")};
}

}  // namespace reachlab::study
