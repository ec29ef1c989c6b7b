#include "study/models/keys.hpp"

#include <algorithm>

namespace reachlab::study {

std::vector<std::string> with_common_keys(const std::vector<std::string>& keys) {
  return joined({"model", "learning_rate", "tuning", "tuning_width", "tuning_offset", "neurons"},
                keys);
}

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

}  // namespace reachlab::study
