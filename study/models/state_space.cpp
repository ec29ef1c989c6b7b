#include "study/models/known.hpp"

namespace reachlab::study::state_space_model {

void add_to(Models& models) { models.add_known(from_likelihood(fit::Model::state_space, 5)); }

}  // namespace reachlab::study::state_space_model
