#include "study/models/known.hpp"

namespace reachlab::study::static_aim_model {

void add_to(Models& models) { models.add_known(from_likelihood(fit::Model::static_aim, 4)); }

}  // namespace reachlab::study::static_aim_model
