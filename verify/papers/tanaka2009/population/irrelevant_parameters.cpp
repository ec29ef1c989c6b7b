#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_irrelevant_parameters {

using Pattern = std::function<double(double)>;

Pattern after_training(const sim::Population& population) {
  return [network = trained(sim::PopulationNetwork(population), {0})](double target) {
    return generalization(network, target);
  };
}

Pattern of_one_trial(const sim::Population& population) {
  const Pattern gain = gains_of_one_trial(sim::PopulationNetwork(population), rotation);
  return [gain, peak = gain(0)](double target) { return 100 * gain(target) / peak; };
}

double distance_between(const Pattern& first, const Pattern& second) {
  double largest = 0;
  for (const double target : steps(0, 359, 1)) {
    largest = std::max(largest, std::abs(first(target) - second(target)));
  }
  return largest;
}

void examine_variant(Examination& exam, const sim::Population& variant, const Setting& label) {
  for (const auto& [name, pattern] :
       {std::pair{"in one trial", &of_one_trial}, {"after training", &after_training}}) {
    const Measurement change = noiseless(distance_between(pattern({}), pattern(variant)));
    const double by_width =
        distance_between(pattern({}), pattern({.units = gaussian(15, 46).units}));
    const std::string quantity = fmt::format("largest change of generalization {} (points)", name);
    exam.add(compare_range(quantity, {-infinity, negligible}, change))
        .at(label)
        .vague("irrelevant");
    exam.add(compare_range(quantity + ", against doubling σ", {-infinity, by_width}, change))
        .at(label);
  }
}

void examine_units(Examination& exam) {
  for (const int units : {30, 120}) {
    examine_variant(exam, {.units = gaussian(units).units}, setting("units", "N", units));
  }
}

void examine_rates(Examination& exam) {
  for (const double rate : {0.45, 0.1}) {
    examine_variant(exam, {.learning_rate = rate}, setting("rate", "λ", rate));
  }
}

constexpr const char* method =
    "The literal network without noise, after one trial and after full training at one target. "
    "Each pattern is in percent of its peak.";

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.unit-count",
      .title = "The number of units does not shape generalization",
      .source = in_tanaka("after Eqs. 14 and 16"),
      .statement = "With the rate adjusted, the number of units is irrelevant to both patterns of "
                   "generalization; only the tuning width shapes them.",
      .method = method,
      .weight = Weight::supporting,
      .criterion = "Going from 15 units to 30 or 120 changes each pattern less than doubling the "
                   "width does. We take 'irrelevant' as within 10 points.",
      .assumptions = {rate_assumed},
      .examine = examine_units,
  });

  catalogue.add({
      .id = "population.rate-irrelevant",
      .title = "The learning rate does not shape generalization",
      .source = in_tanaka("after Eq. 16"),
      .statement = "The learning rate is irrelevant to both patterns of generalization; only the "
                   "tuning width shapes them.",
      .method = method,
      .weight = Weight::supporting,
      .criterion = "Going from λ = 0.2 to 0.45 or 0.1 changes each pattern less than doubling the "
                   "width does. We take 'irrelevant' as within 10 points.",
      .examine = examine_rates,
  });
}

}  // namespace reachlab::verify::tanaka2009::population_irrelevant_parameters
