#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_second_target {

using namespace theory;

void run(Examination& exam) {
  const Code code = code_at(exam.at());
  const analytics::PopulationLearner learner{.code = code.formula,
                                             .rotation = rotation_at(exam.at())};
  const auto first_error = training_error(code, {0}, learner.rotation);
  const sim::PopulationNetwork network = trained(code.network(), {0}, learner.rotation);
  // The share k of the first training's error comes back, and k itself is off by the tails.
  const auto neglected = [&](double x) {
    const double own = overlap_in(network, x, x);
    const double share = std::abs(overlap_in(network, 0, x)) / own;
    const double left =
        std::abs(direction(x - learner.rotation) - single_target_output(learner, x));
    return share * first_error(x) + left * (1 + share) * overlap_tail_bound(code.formula) / own;
  };
  examine_hands(
      exam,
      {.formula = [learner](double x) { return hyper_adapted_output(learner, x); },
       .network = [&](double x) { return trained(network, {x}, learner.rotation).output(0.0); },
       .neglected = neglected,
       .rival = "a first target that stays on its goal",
       .rival_turn = [&](double) { return learner.rotation; }},
      steps(-135, 135, 11.25));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.second-target",
      .title = "The first reach after training a second target",
      .source = in_tanaka("text on hyper-adaptation"),
      .statement = "Training a second target moves the first one's hand vector off its goal, by an "
                   "amount that depends on the second target's side.",
      .formula = R"(r(0) = z + k(\Delta)\,(z - 1)\,\bigl(e^{i\Delta} - k(\Delta)\bigr))",
      .derivation = "The second target has the share k of the first one's correction already. The "
                    "share k of what it still has to learn comes back.",
      .method = std::string(trained_method) +
                " The resolution is a share of the rotation, or of the target's distance.",
      .control = network_control,
      .inputs = code_inputs({&Parameters::rotation}),
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{}}, &Parameters::unit_width, {23, 34}),
      .examine = run,
      .figure = against_theory("Hyper-adaptation: the first target after training a second",
                               hand_sweeps({.label = "second target Δ (°, counter-clockwise)",
                                            .from = -135,
                                            .to = 135,
                                            .tick_step = 45})),
      .caption = "Training a second target nearby moves the reach to the first off its goal, and "
                 "differently on the two sides. A turn beyond the rotation γ is hyper-adaptation. "
                 "A is the hand's turn and B the length of the reach; lines are the formula, and "
                 "points the network without noise.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_second_target
