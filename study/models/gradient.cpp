#include <reachlab/core/checks.hpp>
#include <reachlab/sim/models/gradient.hpp>

#include "study/models/keys.hpp"

namespace reachlab::study::gradient_model {
namespace {

Individual read_gradient(const Section& table) {
  Individual person;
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
  person.model = sim::gradient_model(gradient);
  return person;
}

}  // namespace

void add_to(Models& models) {
  models.add_known({.name = "gradient",
                    .teacher = fit::Teacher::cursor,
                    .title = "the gradient learner of Darshan et al. (2014)",
                    .description =
                        "The learner sees the cursor's error, and after each trial changes its "
                        "weights in the direction that most improves its objective.",
                    .read_learner = read_gradient});
}

}  // namespace reachlab::study::gradient_model
