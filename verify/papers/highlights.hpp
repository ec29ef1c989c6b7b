#pragma once

#include <fmt/format.h>

#include <reachlab/verify/catalogue.hpp>

namespace reachlab::verify {

/// Our value in one of a claim's comparisons, under its likeliest reading.
inline double measured(const Result* result, std::size_t comparison = 0) {
  return result->evidence.comparisons.at(comparison).measured.value;
}

/// One panel of a claim's figure, low enough for a summary.
inline plots::Panel panel_of(const Result* result, std::size_t index = 0) {
  plots::Panel panel = result->figure.value_or(plots::Figure()).panels.at(index);
  panel.height = std::min(panel.height, 0.8);
  return panel;
}

/// A highlight's picture: a panel of its first claim's figure.
inline auto borrowed_panel(std::size_t index, std::string caption) {
  return [index, caption = std::move(caption)](const Sources& sources) {
    return plots::Figure{.panels = {panel_of(sources.front(), index)}, .caption = caption};
  };
}

}  // namespace reachlab::verify
