#include <algorithm>
#include <reachlab/sim/network.hpp>

#include "engines.hpp"

namespace reachlab::sim {
namespace {

using Inputs = std::vector<std::vector<double>>;

void add_trial(Outcome& outcome, const Trial& trial, double error, double target_size) {
  const double noiseless_error = std::norm(trial.noiseless_error);
  outcome.trials += 1;
  outcome.rewards += trial.reward;
  outcome.hits += error < target_size ? 1 : 0;
  outcome.noiseless_hits += noiseless_error < target_size ? 1 : 0;
  outcome.error_sum += error;
  outcome.noiseless_error_sum += noiseless_error;
  outcome.max_noiseless_error = std::max(outcome.max_noiseless_error, noiseless_error);
}

Outcome run_phase(const Job& job, std::size_t index, std::uint64_t realization,
                  const Inputs& inputs, Network& network, std::vector<Trial>* trace) {
  const Phase& phase = job.experiment.phases[index];
  Generator noise(job.streams.state(realization, index, Use::noise));
  Generator chance(job.streams.state(realization, index, Use::chance));
  Outcome outcome;
  double watched_rewards = 0;
  for (std::size_t position = 0;; position = (position + 1) % phase.presented.size()) {
    const std::size_t target = phase.presented[position];
    const bool watched = position == phase.stop.watched;
    const Vector2 output = network.output(inputs[target]);
    const Vector2 noiseless_error = job.goal(index, target) - output;
    outcome.stopped = watched_rewards >= phase.stop.rewards ||
                      (watched && std::norm(noiseless_error) < phase.stop.noiseless_error_below);
    if (outcome.stopped || outcome.trials >= phase.stop.trials) {
      break;
    }
    job.check_work(outcome.trials);

    const Vector2 xi = job.experiment.learner.noise * noise.normal_pair();
    const double error = cursor_error(output + xi, job.experiment.targets[target], phase.rotation);
    const double reward = reward_for(error, phase.target_size, phase.reward, chance.uniform());
    network.update(inputs[target], xi, reward);

    const Trial trial{index, target, noiseless_error, xi, reward};
    add_trial(outcome, trial, error, phase.target_size);
    watched_rewards += watched ? reward : 0;
    if (trace != nullptr) {
      trace->push_back(trial);
    }
  }
  outcome.wide_trials = outcome.trials;
  outcome.work = outcome.trials;
  return outcome;
}

}  // namespace

void run_literal(const Job& job, Block& block) {
  const Network untrained(job.experiment.learner);
  Inputs inputs;
  for (const double target : job.experiment.targets) {
    inputs.push_back(untrained.input(target));
  }
  for (std::size_t run = 0; run < block.size(); ++run) {
    Network network = untrained;
    for (std::size_t phase = 0; phase < job.experiment.phases.size(); ++phase) {
      block.outcome(run, phase) =
          run_phase(job, phase, block.realization(run), inputs, network, block.trace(run));
      std::ranges::transform(
          inputs, block.outputs_after(run, phase).begin(),
          [&](const std::vector<double>& input) { return network.output(input); });
    }
  }
}

}  // namespace reachlab::sim
