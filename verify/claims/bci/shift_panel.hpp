#pragma once

#include "verify/claims/bci/legenstein.hpp"

namespace reachlab::verify::legenstein {

/// As in Figs 4 and 5: each neuron of 20 experiments, and the means of the whole study.
inline plots::Panel shift_panel(const Study& study, std::string title, double printed_rotated,
                                double printed_unrotated) {
  plots::Series rotated{"rotated neuron", Style::dots, rotated_colour};
  plots::Series unrotated{"other neuron", Style::dots, unrotated_colour};
  for (const bci::Run& run : std::span(study.runs).first(papers_experiments)) {
    const bci::Outcome& outcome = run.phases[0];
    for (std::size_t i = 0; i < run.initial.size(); ++i) {
      const bci::Shift shift = shift_between(run.initial[i].tuning().preferred,
                                             outcome.neurons[i].tuning().preferred, run.axis);
      (i < outcome.rotated ? rotated : unrotated).data.push_back({shift.along, shift.across});
    }
  }
  const auto upright = [](std::string label, Style style, int colour, double x) {
    return plots::Series{std::move(label), style, colour, {{x, -60}, {x, 60}}};
  };
  return {.title = std::move(title),
          .x = {.label = "shift along the perturbation (°)", .from = -40, .to = 80},
          .y = {.label = "shift towards the axis (°)", .from = -60, .to = 60},
          .series = {unrotated, rotated,
                     upright("mean, rotated", Style::line, rotated_colour,
                             study.of(&Summary::rotated_shift).mean()),
                     upright("mean, others", Style::line, unrotated_colour,
                             study.of(&Summary::unrotated_shift).mean()),
                     upright("paper, rotated", Style::dashed, rotated_colour, printed_rotated),
                     upright("paper, others", Style::dashed, unrotated_colour, printed_unrotated)}};
}

}  // namespace reachlab::verify::legenstein
