// Smith, Ghazizadeh & Shadmehr 2006.
#include "study/models/linear.hpp"

namespace reachlab::study::two_rate_model {
namespace {

Individual read_two_rates(const Section& table, fit::Model model) {
  Individual person;
  // The rates and retentions that the paper found for force fields.
  const fit::Values values = read_as_fitted(table, model,
                                            {{"slow_rate", 0.02},
                                             {"fast_rate", 0.21},
                                             {"slow_retention", 0.992},
                                             {"fast_retention", 0.59},
                                             {"noise", usual_motor_noise},
                                             {"motor_noise", usual_motor_noise}},
                                            person);
  const analytics::TwoRates rates{.slow_rate = values["slow_rate"],
                                  .fast_rate = values["fast_rate"],
                                  .slow_retention = values["slow_retention"],
                                  .fast_retention = values["fast_retention"],
                                  .initial_aim = values["initial_aim"]};
  const bool drifts = model == fit::Model::two_rate_noise;
  person.model = sim::linear_model(
      {.processes = {{.rate = rates.slow_rate, .retention = rates.slow_retention},
                     {.rate = rates.fast_rate, .retention = rates.fast_retention}},
       .spread = spread_of(values),
       .bias = everywhere(rates.initial_aim),
       .process_noise = drifts ? values["process_noise"] : 0,
       .motor_noise = values[drifts ? "motor_noise" : "noise"],
       .sees_motor_noise = drifts});
  if (rates.fast_rate > 0 &&
      (rates.slow_rate > rates.fast_rate || rates.slow_retention < rates.fast_retention)) {
    person.warnings.emplace_back(
        "the slow process learns more than the fast one, or keeps less. It is simulated as given, "
        "but 'fit' allows neither, and would not find these values again.");
  }
  person.two_rates = rates;
  person.forgets = rates.slow_retention < 1 || rates.fast_retention < 1;
  return person;
}

KnownModel with_two_rates(fit::Model fitted, std::string title, const std::string& noises) {
  KnownModel model = from_likelihood(fitted);
  model.title = std::move(title);
  model.description =
      "The aim is the sum of a slow process, which learns little from the cursor's error and keeps "
      "much, and a fast one, which learns much and soon forgets. " +
      noises;
  model.read_learner = [fitted](const Section& table) { return read_two_rates(table, fitted); };
  return model;
}

}  // namespace

void add_to(Models& models) {
  models.add_known(with_two_rates(
      fit::Model::two_rate, "the two-rate model of Smith et al. (2006)",
      "Noise scatters the hand, but the processes learn from the error of the aim, so two learners "
      "with the same parameters have the same aims."));
  models.add_known(with_two_rates(fit::Model::two_rate_noise,
                                  "a noisy form of the two-rate model of Smith et al. (2006)",
                                  "Both may drift, and they learn from the error that was really "
                                  "seen, with the hand's noise."));
}

}  // namespace reachlab::study::two_rate_model
