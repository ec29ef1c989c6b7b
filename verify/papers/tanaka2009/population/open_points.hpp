#pragma once

#include "verify/papers/tanaka2009/population/tanaka.hpp"

// What Tanaka et al. 2009 leave open in more than one claim: each choice, and how to read it.
namespace reachlab::verify::tanaka2009 {

inline Choice rate_choice() {
  return choice_of("λ", {0.2, 0.1, 0.45},
                   "The printed η = 4 cannot be used, so the share λ of an error that a trial "
                   "corrects is open. 0.2 ends most learning within the paper's initial phase of "
                   "70 trials, 0.1 is half of that, and η/N gives 0.45.");
}

inline sim::Population chosen_population(const Examination& exam) {
  return {.learning_rate = exam.chosen("λ")};
}

inline Choice order_choice() {
  return choice_among("the order", {"shuffled rounds", "independent order"},
                      "The people of Figs 3 and 4 saw each target once a round. The text calls "
                      "the simulation's order only randomized.");
}

inline sim::Order chosen_order(const Examination& exam) {
  return exam.chosen("the order") == 0 ? sim::Order::shuffle : sim::Order::random;
}

inline Readings fig_3_and_4_readings() { return {.choices = {rate_choice(), order_choice()}}; }

inline Readings fig_5_readings() {
  return {.choices = {choice_among("the targets", {"evenly spaced", "neighbours 45° apart"},
                                   "Only an inset, which our copy lacks, shows which of the eight "
                                   "targets were trained.")}};
}

inline std::vector<double> chosen_targets(const Examination& exam, int count) {
  return exam.chosen("the targets") == 0 ? sim::evenly_spaced(count)
                                         : steps(0, 45.0 * (count - 1), 45);
}

inline Readings fig_6_readings() {
  return {.choices = {rate_choice(),
                      choice_among("the noise", {"noise learned from", "noise only observed"},
                                   "The paper adds noise to the output, and does not say whether "
                                   "the error of Eq. 9 includes it.")}};
}

inline bool learns_from_noise(const Examination& exam) { return exam.chosen("the noise") == 0; }

}  // namespace reachlab::verify::tanaka2009
