#include "verify/papers/darshan2014/darshan.hpp"

#include <tuple>

namespace reachlab::verify::darshan2014 {

std::string in_darshan(std::string_view place) {
  return fmt::format("Darshan et al. 2014, {}", place);
}

analytics::Reach reach_of(const Parameters& p) {
  return {.error = p.initial_error(), .target_size = p.target_size, .noise = p.noise};
}

analytics::Learning learning_of(const Parameters& p) {
  return {.target_size = p.target_size,
          .noise = p.noise,
          .learning_rate = p.learning_rate,
          .reward = p.reward_rule()};
}

analytics::StationaryLaw law_of(Cache& cache, const Parameters& p) {
  return cache.get(std::tuple(p.target_size, p.noise, p.learning_rate, p.reward, p.smoothing),
                   [&] { return analytics::StationaryLaw(learning_of(p)); });
}

std::function<double(double)> unless_quick(const Examination& exam,
                                           std::function<double(double)> curve) {
  return exam.quick() ? nullptr : std::move(curve);
}

analytics::TargetPair pair_of(const Parameters& p) {
  return {.separation = p.separation, .tuning_width = p.tuning_width};
}

analytics::Recursion recursion_of(const Parameters& p) {
  return {
      .initial_error = p.initial_error(), .learning_rate = p.learning_rate, .rewards = p.rewards};
}

Prediction predicted(const analytics::Estimate& estimate, std::function<double(double)> curve) {
  return {.value = estimate.value, .allowance = estimate.error, .curve = std::move(curve)};
}

sim::Learner learner_of(const Parameters& p) {
  return {.noise = p.noise,
          .learning_rate = p.learning_rate,
          .tuning = {.width = p.tuning_width, .neurons = sim::enough_neurons(p.tuning_width)}};
}

sim::Phase phase_of(const Parameters& p, const sim::Stop& stop) {
  return {.rotation = p.rotation,
          .target_size = p.target_size,
          .reward = p.reward_rule(),
          .stop = stop};
}

sim::Experiment one_target(const Parameters& p, const std::vector<sim::Stop>& stops,
                           const std::vector<double>& probes) {
  sim::Experiment experiment{.learner = learner_of(p)};
  experiment.targets.insert(experiment.targets.end(), probes.begin(), probes.end());
  for (const sim::Stop& stop : stops) {
    experiment.phases.push_back(phase_of(p, stop));
    experiment.phases.back().presented = {0};
  }
  return experiment;
}

std::vector<sim::Stop> after_rewards(const std::vector<double>& rewards) {
  std::vector<sim::Stop> stops;
  double before = 0;
  for (const double count : rewards) {
    check_count("rewards", count, 1, 1e4);
    stops.push_back({.rewards = count - before});
    before = count;
  }
  return stops;
}

std::vector<sim::Stop> until_stationary(const analytics::StationaryLaw& law) {
  // The error's direction forgets its start more slowly than its length does.
  return {{.noiseless_error_below = law.learning().target_size},
          {.trials = std::max(law.settling_trials(), std::ceil(15 * law.correlation_trials()))}};
}

Vector2 reward_in_the_limit(sim::Network& network, double target, double rotation) {
  const Vector2 noise = network.error(target, rotation);
  network.update(network.input(target), noise, 1);
  return noise;
}

double network_interference(const Parameters& p, int rewards) {
  sim::Network network(learner_of(p));
  const double before = std::norm(network.error(p.separation, p.rotation));
  for (int reward = 0; reward < rewards; ++reward) {
    reward_in_the_limit(network, 0, p.rotation);
  }
  return 1 - std::norm(network.error(p.separation, p.rotation)) / before;
}

// The output sums N terms. With broad tuning they cancel, and are 2ρ times larger than their sum.
double network_rounding(const Parameters& p, double updates) {
  return std::numeric_limits<double>::epsilon() * (learner_of(p).tuning.neurons + 4 * updates) *
         (1 + 2 * p.tuning_width);
}

}  // namespace reachlab::verify::darshan2014
