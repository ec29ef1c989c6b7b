// Measurements on frozen weights. They use the same step as the task does.
#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "bci/checks.hpp"
#include "bci/reduced_cortex.hpp"

namespace reachlab::sim::bci {
namespace {

ReducedCortex frozen(const Circuit& circuit, const Network& network, const Learner& learner = {}) {
  ReducedCortex cortex(network, learner, circuit.neurons);
  cortex.begin_phase(circuit.decoder, 0);
  return cortex;
}

struct GroupSums {
  GroupRow rate, squared_rate, update;

  void add(const NeuronGroup& group, double reward_term) {
    for (std::size_t place = 0; place < group_size; ++place) {
      rate[place] += group.rate[place];
      squared_rate[place] += group.rate[place] * group.rate[place];
      update[place] += group.activity_term[place] * reward_term;
    }
  }
};

}  // namespace

std::vector<double> noise_angles(const Circuit& circuit, int directions, int samples,
                                 const Draw& draw) {
  check_circuit(circuit);
  check_count("directions", directions, 1, 1e6);
  check_count("samples", samples, 1);
  const Streams streams(draw.seed, draw.purpose);
  Generator random(streams.state(draw.number, 0, Use::order));
  NeuronNoise noise(circuit.neurons.size(), streams, draw.number, 0);
  ReducedCortex noisy = frozen(circuit, circuit.network);
  ReducedCortex quiet = frozen(circuit, {.exploration = 0});
  std::vector<double> angles(directions);
  for (double& angle : angles) {
    const Vector3 desired = random_direction(random);
    const Vector3 noiseless = quiet.respond(desired, noise.next());
    for (int sample = 0; sample < samples; ++sample) {
      angle += angle_between(noiseless, noisy.respond(desired, noise.next())) / samples;
    }
  }
  return angles;
}

std::vector<Response> hold(const Circuit& circuit, const Learner& learner, Vector3 desired,
                           int steps, const Draw& draw) {
  check_circuit(circuit);
  check_learner(learner);
  check_direction("the length of the desired direction", desired);
  check_count("steps", steps, 2);
  desired = unit(desired);
  NeuronNoise noise(circuit.neurons.size(), Streams(draw.seed, draw.purpose), draw.number, 0);
  ReducedCortex cortex = frozen(circuit, circuit.network, learner);
  // Until the first sample's share of the running means is below 1e-8.
  const int settling = 1 + static_cast<int>(std::log(1e-8) / std::log(learner.memory));
  for (int step = 0; step < settling; ++step) {
    cortex.step(desired, noise.next());
  }
  const ReducedState& state = cortex.state();
  std::vector<GroupSums> sums(state.groups.size());
  for (int step = 0; step < steps; ++step) {
    cortex.step(desired, noise.next());
    for (std::size_t group = 0; group < sums.size(); ++group) {
      sums[group].add(state.groups[group], state.reward_term);
    }
  }
  std::vector<Response> responses(circuit.neurons.size());
  for (std::size_t i = 0; i < responses.size(); ++i) {
    const GroupSums& group = sums[i / group_size];
    const std::size_t place = i % group_size;
    const double rate = group.rate[place] / steps;
    const double squares = group.squared_rate[place] - steps * rate * rate;
    responses[i] = {rate, std::max(0.0, squares) / (steps - 1), group.update[place] / steps};
  }
  return responses;
}

}  // namespace reachlab::sim::bci
