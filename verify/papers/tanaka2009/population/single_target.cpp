#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_single_target {

using namespace theory;

void run(Examination& exam) {
  const Code code = code_at(exam.at());
  const analytics::PopulationLearner learner{.code = code.formula,
                                             .rotation = rotation_at(exam.at())};
  const auto neglected = training_error(code, {0}, learner.rotation);
  const sim::PopulationNetwork network = trained(code.network(), {0}, learner.rotation);
  const auto small_turn = [&](double x) {
    return learner.rotation * direction(x).real() * finite_overlap(code.formula, 0, x) /
           finite_overlap(code.formula, 0, 0);
  };
  examine_hands(
      exam,
      {.formula = [learner](double x) { return single_target_output(learner, x) * direction(-x); },
       .network = [&](double x) { return network.output(x) * direction(-x); },
       .neglected = neglected,
       .rival = "the limit of a small rotation, γ k cos θ",
       .rival_turn = small_turn},
      steps(-180, 180, 22.5));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.single-target",
      .title = "Generalization after training at one target",
      .source = in_tanaka("Eq. 13"),
      .statement = "Full training at one target adds the first error, times the relative overlap, "
                   "to the hand vector of every other.",
      .formula =
          R"(r(\theta) = e^{i\theta} + k(\theta)\,(z - 1), \qquad z = e^{-i\gamma}, \quad k = K/K(0))",
      .derivation = "Every update lies along the trained target's activity, and together they "
                    "remove its error. For a small rotation the generalization is k cos θ, as only "
                    "the part across the reach turns the hand.",
      .method = std::string(trained_method) +
                " The resolution is a share of the rotation, or of the target's distance.",
      .control = network_control,
      .inputs = code_inputs({&Parameters::rotation}),
      .inner_inputs = {&Parameters::separation},
      .grid = every_tuning(),
      .examine = run,
      .figure = against_theory("After training at one target", hand_sweeps()),
      .caption = "The hand turns by the whole rotation at the trained target, and the tuning "
                 "decides how far it does elsewhere. A is the hand's turn and B the length of the "
                 "reach; lines are the formula, and points the network without noise.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_single_target
