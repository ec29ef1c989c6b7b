#include <reachlab/sim/models/three_layer.hpp>

#include "study/models/keys.hpp"

namespace reachlab::study::three_layer_model {
namespace {

Individual read_three_layers(const Section& table) {
  Individual person;
  table.allow_only(with_common_keys({"noise", "units", "blank"}));
  sim::ThreeLayer network;
  network.noise = table.number("noise", between(1e-6, 10)).value_or(network.noise);
  network.learning_rate =
      table.number("learning_rate", between(0, 10)).value_or(network.learning_rate);
  network.tuning = read_tuning(table, 2000);
  network.units = table.choice<sim::ThreeLayer::Units>("units", {"linear", "threshold-linear"})
                      .value_or(network.units);
  network.blank = table.truth("blank").value_or(false);
  person.model = sim::three_layer_model(network);
  person.noise = network.noise / std::numbers::sqrt2;
  person.direction_only = true;
  return person;
}

}  // namespace

void add_to(Models& models) {
  models.add_known({.name = "three-layer",
                    .teacher = fit::Teacher::reward,
                    .title = "the three-layer network of Darshan et al. (2014)",
                    .description =
                        "Noise in a hidden layer scatters each reach. The learner sees no error, "
                        "only a reward, and keeps a part of the noise that earned it.",
                    .read_learner = read_three_layers});
}

}  // namespace reachlab::study::three_layer_model
