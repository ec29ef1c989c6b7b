// Measurements on frozen weights. They use the same step as the task does, with a copy of the
// circuit in each lane.
#include <algorithm>
#include <numeric>
#include <reachlab/core/checks.hpp>

#include "bci/checks.hpp"
#include "bci/reduced_cortex.hpp"

namespace reachlab::sim::bci {
namespace {

template <class Real>
ReducedCortex<Real> frozen(const Circuit& circuit, const Network& network,
                           const Learner& learner = {}) {
  ReducedCortex<Real> cortex(network, learner, circuit.neurons.size());
  for (std::size_t lane = 0; lane < abreast; ++lane) {
    cortex.wire(lane, circuit.neurons);
    cortex.begin_phase(lane, circuit.decoder, 0);
  }
  return cortex;
}

NeuronNoise noise_for(const Circuit& circuit, const Draw& draw) {
  return {circuit.neurons.size(), Streams(draw.seed, draw.purpose), draw.number * abreast, 0};
}

struct NeuronSums {
  Each<double> rate, squared_rate, update;

  template <class Real>
  void add(const NeuronLanes<Real>& neuron, const Each<Real>& reward_term,
           const Each<double>& weight) {
    for (std::size_t lane = 0; lane < abreast; ++lane) {
      const double counted = weight[lane] * neuron.rate[lane];
      rate[lane] += counted;
      squared_rate[lane] += counted * counted;
      update[lane] += weight[lane] * neuron.activity_term[lane] * reward_term[lane];
    }
  }
};

double total(const Each<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

template <class Real>
std::vector<double> mean_angles(const Circuit& circuit, int directions, int samples,
                                const Draw& draw) {
  Generator random(Streams(draw.seed, draw.purpose).state(draw.number, 0, Use::order));
  NeuronNoise noise = noise_for(circuit, draw);
  ReducedCortex<Real> noisy = frozen<Real>(circuit, circuit.network);
  ReducedCortex<Real> quiet = frozen<Real>(circuit, {.exploration = 0});
  std::vector<double> angles(directions);
  for (std::size_t first = 0; first < angles.size(); first += abreast) {
    const std::size_t count = std::min(abreast, angles.size() - first);
    Vectors desired{};
    for (std::size_t lane = 0; lane < count; ++lane) {
      desired.set(lane, random_direction(random));
    }
    const Vectors noiseless = quiet.respond(desired, noise.next());
    for (int sample = 0; sample < samples; ++sample) {
      const Vectors velocity = noisy.respond(desired, noise.next());
      for (std::size_t lane = 0; lane < count; ++lane) {
        angles[first + lane] += angle_between(noiseless.get(lane), velocity.get(lane)) / samples;
      }
    }
  }
  return angles;
}

template <class Real>
std::vector<Response> mean_responses(const Circuit& circuit, const Learner& learner,
                                     Vector3 desired, int steps, const Draw& draw) {
  Vectors held;
  held.fill(unit(desired));
  NeuronNoise noise = noise_for(circuit, draw);
  ReducedCortex<Real> cortex = frozen<Real>(circuit, circuit.network, learner);
  // Until the first sample's share of the running means is below 1e-8.
  const int settling = 1 + static_cast<int>(std::log(1e-8) / std::log(learner.memory));
  for (int step = 0; step < settling; ++step) {
    cortex.step(held, noise.next());
  }
  const ReducedState<Real>& state = cortex.state();
  std::vector<NeuronSums> sums(state.neurons.size());
  for (int left = steps; left > 0; left -= static_cast<int>(abreast)) {
    Each<double> weight{};
    std::fill_n(weight.begin(), std::min<std::size_t>(left, abreast), 1);
    cortex.step(held, noise.next());
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i].add(state.neurons[i], state.reward_term, weight);
    }
  }
  std::vector<Response> responses;
  for (const NeuronSums& neuron : sums) {
    const double rate = total(neuron.rate) / steps;
    const double squares = total(neuron.squared_rate) - steps * rate * rate;
    responses.push_back({rate, std::max(0.0, squares) / (steps - 1), total(neuron.update) / steps});
  }
  return responses;
}

bool is_ordinary(const Circuit& circuit) {
  const auto is_usual = [](const Neuron& neuron) { return length(neuron.gain) <= 1e3; };
  return fits_single_precision(circuit.network) && std::ranges::all_of(circuit.neurons, is_usual);
}

}  // namespace

std::vector<double> noise_angles(const Circuit& circuit, int directions, int samples,
                                 const Draw& draw) {
  check_circuit(circuit);
  check_count("directions", directions, 1, 1e6);
  check_count("samples", samples, 1);
  return is_ordinary(circuit) ? mean_angles<float>(circuit, directions, samples, draw)
                              : mean_angles<double>(circuit, directions, samples, draw);
}

std::vector<Response> hold(const Circuit& circuit, const Learner& learner, Vector3 desired,
                           int steps, const Draw& draw) {
  check_circuit(circuit);
  check_learner(learner);
  check_direction("the length of the desired direction", desired);
  check_count("steps", steps, 2);
  return is_ordinary(circuit) && learner.memory <= longest_single_memory
             ? mean_responses<float>(circuit, learner, desired, steps, draw)
             : mean_responses<double>(circuit, learner, desired, steps, draw);
}

}  // namespace reachlab::sim::bci
