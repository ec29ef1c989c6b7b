#include <reachlab/core/checks.hpp>

#include "study/models/linear.hpp"

namespace reachlab::study::population_model {
namespace {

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

Individual read_population(const Section& table) {
  Individual person;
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
    person.model = sim::population_model(population);
  } catch (const InvalidArgument& error) {
    table.refuse("tuning", error.what());
  }
  return person;
}

Individual read_one_rate(const Section& table) {
  for (const char* const key : {"noise", "noise_deg", "tuning", "tuning_width_deg", "tuning_offset",
                                "cosine_share", "neurons", "plasticity"}) {
    if (table.has(key)) {
      table.refuse(key, table.name_of(key) +
                            " is the network's, but other keys here ask for the model that 'fit' "
                            "has under this name. That one takes learning_rate, retention, "
                            "motor_noise_deg, process_noise_deg, width, floor and initial_aim");
    }
  }
  Individual person;
  const fit::Values values =
      read_as_fitted(table, fit::Model::population,
                     {{"learning_rate", 0.2}, {"motor_noise", usual_motor_noise}}, person);
  const sim::Process aim{.rate = values["learning_rate"],
                         .retention = values["retention"],
                         .start = values["initial_aim"]};
  person.model = sim::linear_model({.processes = {aim},
                                    .spread = spread_of(values),
                                    .process_noise = values["process_noise"],
                                    .motor_noise = values["motor_noise"]});
  person.forgets = aim.retention < 1;
  if (aim.start == 0 && aim.rate <= 1) {
    person.two_rates = {.slow_rate = aim.rate,
                        .fast_rate = 0,
                        .slow_retention = aim.retention,
                        .fast_retention = 0};
  }
  return person;
}

KnownModel one_rate() {
  KnownModel model = from_likelihood(fit::Model::population);
  model.title = "the one-rate state-space model";
  model.description =
      "On each trial the aim keeps a share of itself, and corrects a share of the cursor's error. "
      "Other targets learn less with their distance.";
  model.read_learner = read_one_rate;
  return model;
}

}  // namespace

// What is fitted is a linear learner that generalizes as the network does, and that also forgets
// and drifts; only the learning rate means the same in both.
void add_to(Models& models) {
  KnownModel model = from_likelihood(fit::Model::population, 3);
  model.title = "the population code of Tanaka et al. (2009)";
  model.description =
      "Units tuned to the target's direction add up to a reach. The learner sees the cursor's "
      "error, and the units that were active correct a share of it.";
  model.read_learner = read_population;
  model.as_fitted = std::make_shared<const KnownModel>(one_rate());
  model.keys_as_fitted = {"initial_aim", "retention",       "process_noise", "process_noise_deg",
                          "motor_noise", "motor_noise_deg", "width",         "floor"};
  models.add_known(model);
}

}  // namespace reachlab::study::population_model
