// The network of Darshan et al. 2014, and its variants.
#include <algorithm>

#include "study/models/keys.hpp"

namespace reachlab::study::reward_model {
namespace {

Individual read_reward_learner(const Section& table) {
  Individual person;
  table.allow_only(with_common_keys({"noise", "noise_deg", "motor_noise", "motor_noise_deg",
                                     "miss_reward", "baseline", "baseline_rate", "normalization",
                                     "free_length", "initial_aim"}));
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
  learner.initial_aim = table.number("initial_aim", between(-180, 180)).value_or(0);
  return person;
}

// The likelihood is the network's for small angles, with its noises in degrees.
sim::Learner network_from(const FittedValue& value) {
  constexpr double least_noise = 1e-4;  // the simulation needs some
  const double width = std::clamp(value("tuning_width", 1), 1e-4, 1e4);
  return {.noise = to_radians(std::clamp(value("noise", 0), least_noise, 180.0)),
          .learning_rate = value("learning_rate", 0),
          .tuning = {.width = width, .neurons = sim::enough_neurons(width)},
          .motor_noise = to_radians(std::min(value("motor_noise", 0), 180.0))};
}

sim::Learner resting_after_reward(sim::Learner learner) {
  learner.explore_after_miss = true;
  return learner;
}

KnownModel plain() {
  KnownModel model = from_likelihood(fit::Model::reward, 0);
  model.title = "the reward-driven network of Darshan et al. (2014)";
  model.description =
      "Noise scatters each reach. The learner sees no error, only a reward, and shifts its aim "
      "towards the reaches that were rewarded.";
  model.read_learner = read_reward_learner;
  model.network_from_fit = network_from;
  model.preference = 1;
  return model;
}

KnownModel reward_motor_noise() {
  KnownModel model = from_likelihood(fit::Model::reward_motor_noise, 1);
  model.title = "the reward-driven network of Darshan et al. (2014) plus motor noise";
  model.description =
      "The learner sees no error, only a reward, and shifts its aim towards the explorations that "
      "were rewarded. Further noise scatters the hand, and is not learned from.";
  model.read_learner = [](const Section& table) {
    Individual person = read_reward_learner(table);
    if (!table.has("motor_noise") && !table.has("motor_noise_deg")) {
      person.learner.motor_noise = to_radians(usual_motor_noise);
    }
    return person;
  };
  model.network_from_fit = network_from;
  model.preference = 2;
  return model;
}

KnownModel explore_after_miss() {
  KnownModel model = from_likelihood(fit::Model::explore_after_miss, 2);
  model.title = "the reward-driven network, exploring only after a miss (Roth et al. 2024)";
  model.description =
      "The learner sees no error, only a reward. After a miss it tries a reach near its aim, and "
      "shifts its aim towards it if that is rewarded. After a reward it keeps to its aim.";
  model.read_learner = [](const Section& table) {
    Individual person = read_reward_learner(table);
    person.learner = resting_after_reward(person.learner);
    return person;
  };
  model.network_from_fit = [](const FittedValue& value) {
    return resting_after_reward(network_from(value));
  };
  return model;
}

}  // namespace

void add_to(Models& models) {
  models.add_known(plain());
  models.add_known(reward_motor_noise());
  models.add_known(explore_after_miss());
}

}  // namespace reachlab::study::reward_model
