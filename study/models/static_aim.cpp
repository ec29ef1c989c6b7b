#include "study/models/linear.hpp"

namespace reachlab::study::static_aim_model {

void add_to(Models& models) {
  KnownModel model = from_likelihood(fit::Model::static_aim, 4);
  model.title = "someone who does not learn";
  model.description = "Reaches scatter around one fixed aim.";
  model.read_learner = [](const Section& table) {
    Individual person;
    const fit::Values values =
        read_as_fitted(table, fit::Model::static_aim, {{"noise", usual_motor_noise}}, person);
    person.model = sim::linear_model(
        {.bias = everywhere(values["initial_aim"]), .motor_noise = values["noise"]});
    return person;
  };
  models.add_known(model);
}

}  // namespace reachlab::study::static_aim_model
