#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_broad_tuning {

sim::PopulationNetwork network_of(const Examination& exam, const Code& code) {
  sim::Population population = chosen_population(exam);
  population.units = code.units;
  return sim::PopulationNetwork(population);
}

double learned_in_one_round(sim::PopulationNetwork network, int count) {
  const std::vector<double> targets = sim::evenly_spaced(count);
  for (const double target : targets) {
    network.learn(target, direction(target - rotation) - network.output(target));
  }
  Moments learned;
  for (const double target : targets) {
    learned.add(generalization(network, target));
  }
  return learned.mean();
}

double spread_per_visit(const sim::PopulationNetwork& network) {
  const auto [least, most] =
      std::minmax({learned_in_one_round(network, 1), learned_in_one_round(network, 2),
                   learned_in_one_round(network, 4), learned_in_one_round(network, 8)});
  return most / least;
}

double opposite_gain(const sim::PopulationNetwork& network) {
  const auto gain = gains_of_one_trial(network, rotation);
  return 100 * std::abs(gain(180) / gain(0));
}

void run(Examination& exam) {
  const sim::PopulationNetwork narrow = network_of(exam, gaussian());
  for (const Code& code : {cosine(), two_gaussian()}) {
    const sim::PopulationNetwork broad = network_of(exam, code);
    exam.add(compare_range(code.name + ": most over least learned in one visit to each target",
                           {spread_per_visit(narrow), infinity},
                           noiseless(spread_per_visit(broad))));
    exam.add(compare_range(code.name + ": size of one trial's gain at 180° (% of the peak)",
                           {opposite_gain(narrow), infinity}, noiseless(opposite_gain(broad))));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.broad-tuning",
      .title = "Broad tuning fails on both speed and generalization",
      .source = in_tanaka("Introduction"),
      .statement = "Broad tuning gives neither the constant rate per visit nor the narrow "
                   "trial-by-trial generalization that narrow tuning gives.",
      .method = "The literal network without noise: one visit to each of 1, 2, 4 or 8 evenly "
                "spaced targets in turn, and one trial's effect on the opposite target.",
      .weight = Weight::supporting,
      .criterion =
          "With cosine and with two-Gaussian tuning, what one round teaches varies more with the "
          "number of targets than with the narrow Gaussian, and a trial has more effect at 180°.",
      .readings = {.choices = {rate_choice()}},
      .examine = run,
  });
}

}  // namespace reachlab::verify::tanaka2009::population_broad_tuning
