#pragma once

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

namespace reachlab::verify::legenstein2010 {

inline plots::Panel deviation_panel(std::vector<plots::Series> series) {
  return {.x = {.label = "trial", .from = 0, .to = 320, .tick_step = 40},
          .y = {.label = "deviation halfway to the target (mm)", .from = 0},
          .series = std::move(series)};
}

inline plots::Series deviation_series(const Study& study, std::string label, int colour) {
  plots::Series series{.label = std::move(label), .style = Style::line, .colour = colour};
  for (std::size_t block = 0; block < study.deviation.size(); ++block) {
    const double middle = (static_cast<double>(block) + 0.5) * early_trials + 0.5;
    series.data.push_back({middle, study.deviation[block].mean()});
  }
  return series;
}

}  // namespace reachlab::verify::legenstein2010
