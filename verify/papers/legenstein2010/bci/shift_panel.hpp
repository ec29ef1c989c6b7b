#pragma once

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

namespace reachlab::verify::legenstein2010 {

inline plots::Series upright(std::string label, Style style, int colour, double shift) {
  return {.label = std::move(label),
          .style = style,
          .colour = colour,
          .data = {{shift, -60}, {shift, 60}}};
}

/// As in Figs 4 and 5: each neuron of 20 experiments, and the means of the whole study.
inline plots::Panel shift_panel(const Study& study) {
  plots::Series rotated{.label = "rotated neuron", .style = Style::dots, .colour = rotated_colour};
  plots::Series unrotated{
      .label = "other neuron", .style = Style::dots, .colour = unrotated_colour};
  for (const auto& kept : std::span(study.runs).first(papers_experiments)) {
    const bci::Run& run = *kept;
    const bci::Outcome& outcome = run.phases[0];
    for (std::size_t i = 0; i < run.initial.size(); ++i) {
      const bci::Shift shift = shift_between(run.initial[i].tuning().preferred,
                                             outcome.neurons[i].tuning().preferred, run.axis);
      (i < outcome.rotated ? rotated : unrotated).data.push_back({shift.along, shift.across});
    }
  }
  return {.title = "Single neurons",
          .x = {.label = "shift along the perturbation (°)", .from = -40, .to = 80},
          .y = {.label = "shift towards the axis (°)", .from = -60, .to = 60},
          .series = {unrotated, rotated,
                     upright("our mean, others", Style::line, unrotated_colour,
                             study.of(&Summary::unrotated_shift).mean()),
                     upright("our mean, rotated", Style::line, rotated_colour,
                             study.of(&Summary::rotated_shift).mean())}};
}

}  // namespace reachlab::verify::legenstein2010
