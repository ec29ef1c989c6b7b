#include "bci/checks.hpp"

#include <reachlab/core/checks.hpp>

#include "bci/gram.hpp"

namespace reachlab::sim::bci {
namespace {

constexpr double most_neurons = 5000;

void check_noise(const Network& network) {
  check_between("exploration", network.exploration, 0, 1e6);
  check_between("noise_growth", network.noise_growth, 0, 1e6);
}

void check_network(const Network& network) {
  check_count("neurons", network.neurons, fewest_inputs, most_neurons);
  check_count("inputs", network.inputs, fewest_inputs, network.neurons);
  check_count("recorded", network.recorded, 1, network.neurons);
  check_between("peak_rate", network.peak_rate, 1e-6, 1e6);
  check_noise(network);
}

void check_task(const Task& task) {
  check_between("speed", task.speed, 1e-6, 1e6);
  check_positive("hit_radius", task.hit_radius);
  check_count("step_limit", task.step_limit, 1, 1e6);
  check_positive("cube_side", task.cube_side);
  if (task.axis) {
    check_direction("the length of the axis", *task.axis);
  }
}

void check_phase(const Phase& phase, const Task& task) {
  check_count("trials", phase.trials, 1, 1e6);
  check_between("the perturbation's share", phase.perturbation.share, 0, 1);
  check_finite("the perturbation's angle", phase.perturbation.angle);
  check_nonnegative("learning_rate", phase.learning_rate);
  check_count("the number of targets", static_cast<double>(phase.targets.size()), 1, 4096);
  for (const Vector3& target : phase.targets) {
    check_direction("a target's distance", target);
    check(length(target) > task.hit_radius, "a target's distance", length(target),
          "larger than hit_radius");
  }
}

double total_trials(const Experiment& experiment) {
  double trials = 0;
  for (const Phase& phase : experiment.phases) {
    trials += phase.trials;
  }
  return trials;
}

}  // namespace

void check_direction(std::string_view what, Vector3 direction) {
  check_between(what, length(direction), 1e-6, 1e6);
}

void check_learner(const Learner& learner) { check_between("memory", learner.memory, 0, 0.9999); }

void check_circuit(const Circuit& circuit) {
  check_noise(circuit.network);
  check_count("the number of neurons", static_cast<double>(circuit.neurons.size()), 1,
              most_neurons);
  check(circuit.decoder.size() == circuit.neurons.size(), "the decoder's length",
        static_cast<double>(circuit.decoder.size()), "the number of neurons");
  for (std::size_t i = 0; i < circuit.neurons.size(); ++i) {
    check_finite("a neuron's gain", length(circuit.neurons[i].gain));
    check_finite("a readout's baseline", circuit.decoder[i].baseline);
    check_finite("a readout's push", length(circuit.decoder[i].push));
  }
}

void check_experiment(const Experiment& experiment) {
  check_network(experiment.network);
  check_learner(experiment.learner);
  check_task(experiment.task);
  check_count("the number of phases", static_cast<double>(experiment.phases.size()), 1, 1000);
  for (const Phase& phase : experiment.phases) {
    check_phase(phase, experiment.task);
  }
  check_count("the number of trials in all phases", total_trials(experiment), 1, 1e6);
}

void check_sampling(const Experiment& experiment, const Sampling& sampling) {
  if (sampling.engine == Engine::skip) {
    throw InvalidArgument("engine", "skip", "auto, literal or vector for the cursor task");
  }
  if (sampling.curve) {
    throw InvalidArgument("the cursor task has no curve; take means over its runs' trials");
  }
  check(sampling.work_limit > 0, "work_limit", sampling.work_limit, "positive");
  if (sampling.traced > 0) {
    // A traced run keeps every step, and several runs are in flight.
    check_between("trials × step_limit of a traced run",
                  total_trials(experiment) * experiment.task.step_limit, 1, 2e7);
  }
}

}  // namespace reachlab::sim::bci
