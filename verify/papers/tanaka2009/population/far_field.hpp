#pragma once

#include <fmt/ranges.h>

#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009 {

/// The largest generalization from 90° to 180°, of either sign.
inline double largest_far_away(const Code& code) {
  const sim::PopulationNetwork network = trained(code.network(), {0});
  double largest = 0;
  for (const double separation : steps(90, 180, 5)) {
    largest = std::max(largest, std::abs(collapsed(network, separation)));
  }
  return largest;
}

inline plots::Panel family_panel(const Code& picked, const std::vector<Code>& family) {
  plots::Panel panel{.x = direction_axis(0, 180), .y = generalization_axis()};
  for (const Code& code : family) {
    const bool is_picked = code.name == picked.name;
    panel.series.push_back(
        {code.name + (is_picked ? " (the paper's pick)" : ""), Style::line,
         is_picked ? 1 : plots::ordered_colour(panel.series.size(), family.size()),
         generalization_curve(code)});
  }
  panel.series.push_back(
      {"narrow Gaussian", Style::dashed, plots::black, generalization_curve(gaussian())});
  panel.series.push_back({"our limit",
                          Style::band,
                          plots::grey,
                          {{.x = 90, .y = 0, .low = -negligible, .high = negligible},
                           {.x = 180, .y = 0, .low = -negligible, .high = negligible}}});
  return panel;
}

/// The paper picks one population of a family as the one that does not generalize beyond 90°.
inline void examine_null_far_away(Examination& exam, const Code& picked,
                                  const std::vector<Code>& family, const std::string& word) {
  double best_other = infinity;
  std::vector<std::string> parts;
  parts.reserve(family.size());
  for (const Code& code : family) {
    const double largest = largest_far_away(code);
    best_other = code.name == picked.name ? best_other : std::min(best_other, largest);
    parts.push_back(fmt::format("{:.0f}% for {}", largest, code.name));
  }
  const Measurement largest = noiseless(largest_far_away(picked));
  exam.add(
          compare_range("largest generalization from 90° on (%)", {-infinity, negligible}, largest))
      .vague(word);
  exam.add(
      compare_range("largest generalization from 90° on, against the next best population's (%)",
                    {-infinity, best_other}, largest));
  exam.note(fmt::format("Beyond 90° its size reaches {}.", fmt::join(parts, ", ")));
  exam.draw(family_panel(picked, family));
}

}  // namespace reachlab::verify::tanaka2009
