// The [learner] table.
#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/models/gradient.hpp>
#include <reachlab/sim/models/population.hpp>
#include <reachlab/sim/models/three_layer.hpp>

#include "lab/experiment/reaching.hpp"

namespace reachlab::lab {
namespace {

std::vector<std::string> with_common_keys(const std::vector<std::string>& keys) {
  return joined({"model", "learning_rate", "tuning", "tuning_width", "tuning_offset", "neurons"},
                keys);
}

// In target distances, or under KEY_deg as an arc at the target's distance.
std::optional<double> read_noise(const Section& learner, const std::string& key, double least) {
  learner.allow_one_of(key, key + "_deg");
  const std::optional<double> degrees = learner.number(key + "_deg", between(least, 180));
  return degrees ? to_radians(*degrees) : learner.number(key, between(least, 10));
}

sim::Tuning read_tuning(const Section& learner, double most_neurons) {
  sim::Tuning tuning;
  tuning.shape =
      learner.choice<sim::TuningShape>("tuning", {"von-mises", "cosine", "rectified-cosine"})
          .value_or(tuning.shape);
  tuning.width = learner.number("tuning_width", between(1e-4, 1e4)).value_or(tuning.width);
  tuning.offset = learner.number("tuning_offset", between(0, 100)).value_or(tuning.offset);
  const double enough = std::min<double>(sim::enough_neurons(tuning.width), most_neurons);
  tuning.neurons =
      static_cast<int>(learner.number("neurons", whole(3, most_neurons)).value_or(enough));
  return tuning;
}

void read_reward_learner(const Section& table, Individual& person) {
  table.allow_only(
      with_common_keys({"noise", "noise_deg", "motor_noise", "motor_noise_deg", "miss_reward",
                        "baseline", "baseline_rate", "normalization", "free_length"}));
  sim::Learner& learner = person.learner;
  person.noise = learner.noise = read_noise(table, "noise", 1e-6).value_or(learner.noise);
  learner.motor_noise = read_noise(table, "motor_noise", 0).value_or(0);
  learner.learning_rate =
      table.number("learning_rate", between(0, 10)).value_or(learner.learning_rate);
  learner.tuning = read_tuning(table, 10'000);
  learner.miss_reward = table.number("miss_reward", between(-10, 1)).value_or(0);
  learner.baseline = table.choice<sim::Baseline>("baseline", {"none", "shared", "per-target"})
                         .value_or(learner.baseline);
  learner.baseline_rate =
      table.number("baseline_rate", between(0, 1)).value_or(learner.baseline_rate);
  learner.normalization =
      table.choice<sim::Normalization>("normalization", {"none", "weights", "output"})
          .value_or(learner.normalization);
  learner.free_length = table.truth("free_length").value_or(false);
}

void read_three_layers(const Section& table, Individual& person) {
  table.allow_only(with_common_keys({"noise", "units", "blank"}));
  sim::ThreeLayer network;
  network.noise = table.number("noise", between(1e-6, 10)).value_or(network.noise);
  network.learning_rate =
      table.number("learning_rate", between(0, 10)).value_or(network.learning_rate);
  network.tuning = read_tuning(table, 2000);
  network.units = table.choice<sim::ThreeLayer::Units>("units", {"linear", "threshold-linear"})
                      .value_or(network.units);
  network.blank = table.truth("blank").value_or(false);
  person.model = three_layer_model(network);
  person.noise = network.noise / std::numbers::sqrt2;
}

void read_gradient(const Section& table, Individual& person) {
  table.allow_only(
      with_common_keys({"objective", "threshold", "smoothing", "motor_noise", "motor_noise_deg"}));
  sim::Gradient gradient;
  gradient.objective = table.choice<sim::Gradient::Objective>("objective", {"quadratic", "sigmoid"})
                           .value_or(gradient.objective);
  gradient.learning_rate =
      table.number("learning_rate", between(0, 2)).value_or(gradient.learning_rate);
  gradient.tuning = read_tuning(table, 10'000);
  gradient.threshold = table.number("threshold", between(0, 4)).value_or(gradient.threshold);
  gradient.smoothing = table.number("smoothing", check_positive).value_or(gradient.smoothing);
  person.noise = gradient.motor_noise = read_noise(table, "motor_noise", 0).value_or(0);
  person.model = gradient_model(gradient);
}

std::vector<sim::Units> read_units(const Section& table) {
  enum class Curve { gaussian, cosine, two_gaussian, mixed };
  const Curve curve = table.choice<Curve>("tuning", {"gaussian", "cosine", "two-gaussian", "mixed"})
                          .value_or(Curve::gaussian);
  const auto count = static_cast<int>(table.number("neurons", whole(3, 1000)).value_or(15));
  const auto only_for = [&](const std::string& key, bool applies) {
    if (table.has(key) && !applies) {
      table.refuse(key, table.name_of(key) + " has no effect with this tuning");
    }
  };
  only_for("tuning_width_deg", curve == Curve::gaussian || curve == Curve::two_gaussian);
  only_for("tuning_offset", curve == Curve::cosine);
  only_for("cosine_share", curve == Curve::mixed);
  const std::optional<double> width = table.number("tuning_width_deg", between(1, 180));
  if (curve == Curve::gaussian || curve == Curve::two_gaussian) {
    return {curve == Curve::gaussian ? sim::gaussian_units(count, width.value_or(23))
                                     : sim::two_gaussian_units(count, width.value_or(34))};
  }
  return curve == Curve::cosine
             ? std::vector{sim::cosine_units(
                   count, table.number("tuning_offset", between(0, 100)).value_or(0))}
             : sim::mixed_units(table.number("cosine_share", between(0, 1)).value_or(0.2), count);
}

void read_population(const Section& table, Individual& person) {
  table.allow_only({"model", "learning_rate", "noise", "noise_deg", "tuning", "tuning_width_deg",
                    "tuning_offset", "cosine_share", "neurons", "plasticity"});
  sim::Population population;
  population.learning_rate =
      table.number("learning_rate", between(0, 2)).value_or(population.learning_rate);
  person.noise = population.noise = read_noise(table, "noise", 0).value_or(population.noise);
  population.plasticity =
      table.choice<sim::Plasticity>("plasticity", {"weights", "preferred-directions"})
          .value_or(population.plasticity);
  population.units = read_units(table);
  person.population = population;
  try {
    person.model = population_model(population);
  } catch (const InvalidArgument& error) {
    table.refuse("tuning", error.what());
  }
}

}  // namespace

Individual read_learner(const Section& learner, ModelName model) {
  Individual person;
  if (model == ModelName::three_layer) {
    read_three_layers(learner, person);
  } else if (model == ModelName::population) {
    read_population(learner, person);
  } else if (model == ModelName::gradient) {
    read_gradient(learner, person);
  } else {
    read_reward_learner(learner, person);
    person.learner.explore_after_miss = model == ModelName::explore_after_miss;
  }
  return person;
}

}  // namespace reachlab::lab
