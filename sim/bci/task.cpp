#include "bci/task.hpp"

#include <algorithm>
#include <limits>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/stop.hpp>

#include "bci/reduced_cortex.hpp"
#include "schedule.hpp"

namespace reachlab::sim::bci {
namespace {

// Rodrigues' formula.
Vector3 turned(Vector3 vector, Vector3 axis, double angle) {
  const Vector2 turn = direction(angle);
  const Vector3 on_axis = dot(vector, axis) * axis;
  return on_axis + turn.real() * (vector - on_axis) + turn.imag() * cross(axis, vector);
}

// The decoder keeps the tuning measured before the first phase, however the neurons change. They
// are alike by construction, so the first ones are a random subset.
Outcome set_up_decoder(const Run& run, const Task& task, const Perturbation& perturbation) {
  const auto count = static_cast<double>(run.initial.size());
  Outcome outcome{static_cast<std::size_t>(std::round(perturbation.share * count)),
                  std::vector<Readout>(run.initial.size())};
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    const Tuning tuning = run.initial[i].tuning();
    const Vector3 decoded = i < outcome.rotated
                                ? turned(tuning.preferred, run.axis, perturbation.angle)
                                : tuning.preferred;
    outcome.decoder[i] = {tuning.baseline, task.speed * 3 / count / tuning.depth * decoded};
  }
  return outcome;
}

class TargetSource {
 public:
  TargetSource(const Phase& phase, const Streams& streams, std::uint64_t realization,
               std::size_t index)
      : phase_(phase),
        order_(phase.order, phase.targets.size(), streams.state(realization, index, Use::order)),
        random_(streams.state(realization, index, Use::order)),
        chosen_(TargetOrder(Order::random, phase.targets.size(),
                            streams.state(realization, 1, Use::chance))
                    .next()) {}

  Vector3 next() {
    if (phase_.choice == Targets::anywhere) {
      return length(phase_.targets.front()) * random_direction(random_);
    }
    return phase_.targets[phase_.choice == Targets::one_listed ? chosen_ : order_.next()];
  }

 private:
  const Phase& phase_;
  TargetOrder order_;
  Generator random_;
  std::size_t chosen_;  // the same in every phase
};

Trial reach(Cortex& cortex, NeuronNoise& noise, const Task& task, Vector3 target, Vector3 axis,
            std::vector<Step>* trace) {
  Trial trial{.target = target, .deviation = std::numeric_limits<double>::quiet_NaN()};
  const double halfway = dot(target, target) / 2;
  bool past_halfway = false;
  double rewards = 0;
  double squared_rewards = 0;
  Vector3 cursor;
  Vector3 desired = unit(target);
  while (!trial.hit && trial.steps < task.step_limit) {
    const auto [velocity, reward] = cortex.step(desired, noise.next());
    cursor = cursor + velocity;
    const double distance = length(target - cursor);
    desired = 1 / distance * (target - cursor);
    trial.hit = distance < task.hit_radius;
    trial.steps += 1;
    rewards += reward;
    squared_rewards += reward * reward;
    if (!past_halfway && dot(cursor, target) >= halfway) {
      past_halfway = true;
      const double overshoot = (dot(cursor, target) - halfway) / dot(velocity, target);
      trial.deviation =
          task.cube_side * dot(cursor - overshoot * velocity, unit(cross(axis, target)));
    }
    if (trace != nullptr) {
      trace->push_back({cursor, reward});
    }
  }
  trial.mean_reward = rewards / trial.steps;
  trial.reward_spread = std::sqrt(
      std::max(0.0, squared_rewards / trial.steps - trial.mean_reward * trial.mean_reward));
  return trial;
}

void refuse_overflow(const std::vector<Neuron>& neurons) {
  const auto sound = [](const Neuron& neuron) {
    const double gain = length(neuron.gain);
    return gain > 0 && std::isfinite(gain + neuron.weight_length);
  };
  if (!std::ranges::all_of(neurons, sound)) {
    throw OutOfReach("the weights overflow; lower the learning rate or normalize them");
  }
}

Vector3 axis_of(const Task& task, const GeneratorState& state) {
  constexpr std::array<Vector3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  return task.axis ? unit(*task.axis) : axes.at(TargetOrder(Order::random, 3, state).next());
}

}  // namespace

Run run_experiment(const Experiment& experiment, const Sampling& sampling,
                   std::uint64_t realization) {
  const Streams streams(sampling.seed, sampling.purpose);
  const auto stream = [&](Use use) { return streams.state(realization, 0, use); };
  const Wiring wiring = draw_wiring(experiment.network, Generator(stream(Use::birth)));
  Run run{realization, axis_of(experiment.task, stream(Use::chance)),
          std::vector<Neuron>(experiment.network.recorded)};
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    run.initial[i] = wiring.neuron(i);
  }
  const std::unique_ptr<Cortex> cortex =
      sampling.engine == Engine::literal
          ? literal_cortex(experiment, wiring, Generator(stream(Use::motor_noise)))
          : std::make_unique<ReducedCortex>(experiment.network, experiment.learner, run.initial,
                                            wiring.coding);

  for (std::size_t index = 0; index < experiment.phases.size(); ++index) {
    const Phase& phase = experiment.phases[index];
    Outcome& outcome =
        run.phases.emplace_back(set_up_decoder(run, experiment.task, phase.perturbation));
    cortex->begin_phase(outcome.decoder, phase.learning ? phase.learning_rate : 0);
    NeuronNoise noise(run.initial.size(), streams, realization, index);
    TargetSource targets(phase, streams, realization, index);
    std::vector<Step>* const trace = realization < sampling.traced ? &outcome.steps : nullptr;
    double steps = 0;
    outcome.trials.resize(phase.trials);
    for (Trial& trial : outcome.trials) {
      stop_if_asked();
      trial = reach(*cortex, noise, experiment.task, targets.next(), run.axis, trace);
      steps += trial.steps;
      if (steps > sampling.work_limit) {
        throw OutOfReach("a phase needs more than " + to_text(sampling.work_limit) + " steps");
      }
      if (!std::isfinite(trial.mean_reward)) {
        refuse_overflow(cortex->recorded());
      }
    }
    outcome.neurons = cortex->recorded();
    refuse_overflow(outcome.neurons);
  }
  return run;
}

}  // namespace reachlab::sim::bci
