#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::recursion_weights {

analytics::WeightRecursion model_of(const Parameters& p) {
  return {.rotation = p.rotation,
          .learning_rate = p.learning_rate,
          .rewards = p.rewards,
          .tuning_width = p.tuning_width,
          .neurons = learner_of(p).tuning.neurons};
}

double norm_formula(const Parameters& p) { return analytics::squared_weight_norm(model_of(p)); }

void compare(Examination& exam, const Parameters& p, const sim::Network& network, Vector2 noise) {
  const double size = std::max(1.0, std::abs(noise));
  const double rounding = network_rounding(p, p.rewards) * size;
  const Setting rewards = setting(&Parameters::rewards, p.rewards);
  exam.compare_exactly(
          "squared norm of the weights",
          {.value = norm_formula(p), .curve = varying(&Parameters::rewards, p, norm_formula)},
          measure_exactly(network.squared_weight_norm(), 4 * rounding * norm_formula(p)))
      .at(rewards);

  const std::vector<Vector2> expected = analytics::weights(model_of(p));
  double squared_distance = 0;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    squared_distance += std::norm(network.weights()[i] - expected[i]);
  }
  exam.compare_exactly("relative distance of the weights from the formula",
                       {.value = 0, .scale = 1},
                       measure_exactly(std::sqrt(squared_distance / norm_formula(p)), 4 * rounding))
      .at(rewards);

  const double length = analytics::limit_rewarded_noise(recursion_of(p));
  const double heading = std::arg(direction(-p.rotation) - 1.0);
  exam.compare_exactly("rewarded noise along the first error",
                       {.value = length,
                        .scale = size,
                        .rivals = {{.name = "the exponent k of ξ(k), as printed",
                                    .value = (1 - p.learning_rate) * length}}},
                       measure_exactly(dot(noise, std::polar(1.0, heading)), 4 * rounding))
      .at(rewards);
}

void run(Examination& exam) {
  Parameters p = exam.at();
  sim::Network network(learner_of(p));
  double done = 0;
  for (const double rewards : exam.values_of(&Parameters::rewards, {1, 2, 3, 5, 8, 12, 20})) {
    check_count("rewards", rewards, 1, 1e4);
    p.rewards = rewards;
    check(norm_formula(p) < 1e200, "‖W‖²", norm_formula(p), "below 1e200");
    Vector2 noise;
    while (done < rewards) {
      noise = reward_in_the_limit(network, 0, p.rotation);
      done += 1;
    }
    compare(exam, p, network, noise);
  }
}

TheoryPlot theory_plot() {
  TheoryPlot result =
      along(&Parameters::rewards, {.label = "squared norm of the weights ‖W‖²"}, Interval{0, 20});
  result.quantities = {"squared norm of the weights"};
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "recursion.weights",
      .title = "The weights after each reward",
      .source = in_darshan("Eqs. 11 to 14"),
      .statement = "For a vanishing target the weights move along one matrix, and their norm "
                   "returns to its first value.",
      .formula =
          R"(\begin{gathered} W(k) = W(0) + \frac{1 - q^k}{\alpha}\,\mathbf e(0) F^{\mathsf T}, \qquad \xi(k) = q^{k-1}\mathbf e(0), \qquad q = 1 - \bar\eta \\ \|W(k)\|^2 = \|W(0)\|^2 - \frac{2N}{\alpha}(1 - \cos\gamma)(1 - q^k)\,q^k \end{gathered})",
      .derivation = "Sum the geometric series of updates. The cross term of the norm uses W(0)F/N "
                    "= (cos θ, sin θ).",
      .method = "The literal network, given the one noise that a point target rewards. They must "
                "agree to within a bound on rounding.",
      .control = exact_control,
      .inputs = {&Parameters::rotation, &Parameters::learning_rate, &Parameters::tuning_width},
      .inner_inputs = {&Parameters::rewards},
      .grid = crossed({{}}, &Parameters::learning_rate, {0.1, 0.3, 1, 1.5}),
      .examine = run,
      .figure = against_theory("The norm of the weights returns", {theory_plot()}),
      .caption =
          "Where learning converges, the norm of the weights comes back to its first value. Lines "
          "join the formula's values at whole numbers of rewards, and points are the network's.",
  });
}

}  // namespace reachlab::verify::darshan2014::recursion_weights
