#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_visit_factor {

using namespace theory;

// The share of a rotation's errors that one visit to each target corrects, if every visit sees the
// same untrained network. That is the mean of n trials' first update.
double share_of_one_round(const sim::PopulationNetwork& before, int count) {
  const std::vector<double> targets = sim::evenly_spaced(count);
  sim::PopulationNetwork after = before;
  for (const double target : targets) {
    after.learn(target, direction(target + 90));
  }
  double sum = 0;
  for (const double target : targets) {
    sum += dot(after.output(target) - before.output(target), direction(target + 90));
  }
  return sum / count;
}

void run(Examination& exam) {
  const Code code = code_at(exam.at());
  const sim::PopulationNetwork network({.units = code.units, .learning_rate = 1});
  const auto formula = [units = code.formula](double targets) {
    return rate_per_visit_factor(units, static_cast<int>(targets));
  };
  for (const double targets : exam.values_of(&Parameters::targets, {1, 2, 3, 4, 6, 8, 12})) {
    const int count = static_cast<int>(targets);
    examine_network(exam, "speed-up per visit",
                    {.value = formula(targets),
                     .allowance = ripple_among(code, count),
                     .scale = std::max(1.0, formula(targets)),
                     .curve = formula,
                     .rivals = {{.name = "targets that learn independently, μ = 1", .value = 1}}},
                    noiseless(share_of_one_round(network, count)))
        .at(setting(&Parameters::targets, targets));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.visit-factor",
      .title = "The help that neighbouring targets give",
      .source = in_tanaka("Fig 4B; the closed form is ours"),
      .statement = "Among n evenly spaced targets, a visit corrects μ times as much of a rotation "
                   "as it does alone.",
      .formula = R"(\mu = \sum_{j=0}^{n-1} k\!\left(\frac{2\pi j}{n}\right) \cos\frac{2\pi j}{n})",
      .derivation = "Each target gets the share k of every other's update. The errors of a "
                    "rotation turn with the targets, so only the cosine of that share helps.",
      .method =
          "One update of the literal network at each target, all from the same start. The ripple "
          "of few units is allowed for. The resolution is a share of μ, or of 1 if that is more.",
      .control = network_control,
      .inputs = code_inputs(),
      .inner_inputs = {&Parameters::targets},
      .grid = every_tuning(30),
      .examine = run,
      .figure = against_theory("What neighbours add to a visit",
                               {{.along = "targets",
                                 .x = {.label = "number of targets n", .from = 1, .to = 12},
                                 .y = {.label = "speed-up per visit μ"},
                                 .steps = 0}}),
      .caption = "Above 1, the other targets speed up the learning at each one, and below 1 they "
                 "slow it down. Lines join the formula's values at whole numbers of targets, and "
                 "points are the network.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_visit_factor
