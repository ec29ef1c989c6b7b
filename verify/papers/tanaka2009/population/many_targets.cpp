#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_many_targets {

using namespace theory;

constexpr double most_targets = 32;

void run(Examination& exam) {
  const Parameters p = exam.at();
  if (p.targets > most_targets) {
    throw Unaffordable(fmt::format("the network is trained on at most {} targets", most_targets));
  }
  const Code code = code_at(p);
  const analytics::PopulationLearner learner{.code = code.formula, .rotation = rotation_at(p)};
  // The form holds for any layout, so one point of our own grid is uneven.
  const bool uneven = p.targets == 3 && !exam.at_users_parameters();
  const std::vector<double> targets =
      uneven ? std::vector<double>{0, 45, -100} : sim::evenly_spaced(static_cast<int>(p.targets));
  Setting label = setting(&Parameters::targets, p.targets);
  label.text += uneven ? ", uneven" : "";
  const auto neglected = training_error(code, targets, learner.rotation);
  const sim::PopulationNetwork network = trained(code.network(), targets, learner.rotation);
  const auto summed_turn = [&](double x) {
    Vector2 hand = direction(x);
    for (const double target : targets) {
      hand += single_target_output(learner, x - target) * direction(target) - direction(x);
    }
    return turn_of(hand, x);
  };
  examine_hands(
      exam,
      {.formula = [=](double x) { return trained_output(learner, targets, x) * direction(-x); },
       .network = [&](double x) { return network.output(x) * direction(-x); },
       .neglected = neglected,
       .rival = "the sum of what each target teaches alone",
       .rival_turn = summed_turn,
       .settings = {label}},
      steps(-180, 180, 15));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.many-targets",
      .title = "Generalization after training at several targets",
      .source = in_tanaka("Eqs. 12 and 13"),
      .statement = "Full training at any set of targets interpolates their first errors, with the "
                   "overlap as the kernel.",
      .formula = R"(r(\theta) = e^{i\theta} + K(\theta, T)\, K(T, T)^{-1}\, (z - 1)\, e^{iT})",
      .derivation = "The change in the weights is a combination of the trained targets' "
                    "activities, and only one such combination leaves no error at any of them. So "
                    "the rate and the order do not matter.",
      .method = std::string(trained_method) +
                " The resolution is a share of the rotation, or of the target's distance.",
      .control = network_control,
      .inputs = code_inputs({&Parameters::rotation, &Parameters::targets}),
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{}}, &Parameters::targets, {2, 4, 8, 3}),
      .examine = run,
      .figure = against_theory("After training at n targets", hand_sweeps()),
      .caption = "At each trained target the hand turns by the whole rotation, and the overlaps "
                 "decide what happens between them. A is the hand's turn and B the length of the "
                 "reach; lines are the formula, and points the network without noise.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_many_targets
