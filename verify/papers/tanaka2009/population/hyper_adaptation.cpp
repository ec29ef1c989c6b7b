#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_hyper_adaptation {

// The hand must turn clockwise, which is toward negative angles.
Measurement turn_after(double second) {
  const sim::PopulationNetwork network = trained(trained(gaussian().network(), {0}), {second});
  return noiseless(turn_of(network.output(0.0), 0));
}

void examine_printed_turn(Examination& exam) {
  const double second = exam.chosen("the side") == 0 ? -22.5 : 22.5;
  exam.add(compare_printed("the hand's turn for the first target (°)",
                           {.value = 36, .rounding = 0.5}, turn_after(second)))
      .at(at_direction(second));
}

void examine_other_side(Examination& exam) {
  exam.add(compare_range("the hand's turn for the first target (°), against the rotation",
                         {rotation, infinity}, turn_after(exam.chosen("Δ"))))
      .at(at_direction(exam.chosen("Δ")));
}

Choice separation_choice() {
  Choice choice =
      choice_of("Δ", {22.5, 45, 11.25},
                "The prediction names no separation in degrees. The paper simulates 22.5°, its "
                "targets are 45° apart, and half of 22.5° is within the width too.");
  for (Setting& option : choice.options) {
    option.text = at_direction(option.value).text;
  }
  return choice;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.hyper-clockwise",
      .title = "After a second target, the first over-adapts to 36°",
      .source = in_tanaka("text on hyper-adaptation"),
      .statement = "Under a 30° rotation, training a second target 22.5° away leaves the hand "
                   "turned by 36° for the first.",
      .method = trained_method,
      .weight = Weight::supporting,
      .criterion = "The turn rounds to 36°.",
      .calibration =
          "the side of the second target: we take it as clockwise because that gives 36°",
      .reason = "The paper reports one simulation and names no side. The number comes out when the "
                "second target lies on the side to which the hand must turn.",
      .readings = {.choices = {choice_among("the side", {"clockwise", "counter-clockwise"},
                                            "The paper gives only the separation.")}},
      .examine = examine_printed_turn,
      .figure_of = "population.second-target",
  });

  catalogue.add({
      .id = "population.hyper-counter-clockwise",
      .title = "A near second target makes the first over-adapt",
      .source = in_tanaka("text on hyper-adaptation"),
      .statement = "Training an adjacent target within the generalization width turns the hand for "
                   "the first target by more than the rotation.",
      .method = trained_method,
      .weight = Weight::supporting,
      .criterion =
          "The turn exceeds 30° with a counter-clockwise second target too. The prediction names "
          "no side, and this is the one that the paper's 36° does not cover.",
      .reason = "On this side the effect is weak, and for a very near target it is reversed: what "
                "is left to learn there lies mostly along the first reach, and lengthens it.",
      .readings = {.choices = {separation_choice()}},
      .examine = examine_other_side,
      .figure_of = "population.second-target",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_hyper_adaptation
