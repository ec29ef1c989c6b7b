#include "bci/task.hpp"

#include <algorithm>
#include <bit>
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

// Each lane's present trial, step by step.
class Reaches {
 public:
  explicit Reaches(const Task& task) : task_(task) { target_.fill({1, 0, 0}); }

  void start(std::size_t lane, Vector3 target) {
    target_.set(lane, target);
    desired_.set(lane, unit(target));
    cursor_.set(lane, {});
    halfway_[lane] = dot(target, target) / 2;
    deviation_[lane] = std::numeric_limits<double>::quiet_NaN();
    steps_[lane] = rewards_[lane] = squared_rewards_[lane] = 0;
  }

  const Vectors& desired() const { return desired_; }
  Vector3 cursor(std::size_t lane) const { return cursor_.get(lane); }

  /// Returns a bit for each lane that has passed halfway or is over.
  unsigned move(const Vectors& velocity, const Each<double>& reward) {
    for (std::size_t lane = 0; lane < abreast; ++lane) {
      const Vector3 target = target_.get(lane);
      const Vector3 cursor = cursor_.get(lane) + velocity.get(lane);
      cursor_.set(lane, cursor);
      distance_[lane] = length(target - cursor);
      desired_.set(lane, 1 / distance_[lane] * (target - cursor));
      past_halfway_[lane] = dot(cursor, target) - halfway_[lane];
      steps_[lane] += 1;
      rewards_[lane] += reward[lane];
      squared_rewards_[lane] += reward[lane] * reward[lane];
    }
    unsigned eventful = 0;
    for (std::size_t lane = 0; lane < abreast; ++lane) {
      eventful |=
          (static_cast<unsigned>(past_halfway_[lane] >= 0) | static_cast<unsigned>(over(lane)))
          << lane;
    }
    return eventful;
  }

  void note_deviation(std::size_t lane, Vector3 velocity, Vector3 axis) {
    if (past_halfway_[lane] >= 0) {
      const Vector3 target = target_.get(lane);
      const double overshoot = past_halfway_[lane] / dot(velocity, target);
      deviation_[lane] =
          task_.cube_side * dot(cursor(lane) - overshoot * velocity, unit(cross(axis, target)));
      halfway_[lane] = unlimited;
    }
  }

  bool over(std::size_t lane) const { return hit(lane) || steps_[lane] >= task_.step_limit; }

  Trial result(std::size_t lane) const {
    const double mean = rewards_[lane] / steps_[lane];
    return {.target = target_.get(lane),
            .steps = static_cast<int>(steps_[lane]),
            .hit = hit(lane),
            .mean_reward = mean,
            .reward_spread =
                std::sqrt(std::max(0.0, squared_rewards_[lane] / steps_[lane] - mean * mean)),
            .deviation = deviation_[lane]};
  }

 private:
  bool hit(std::size_t lane) const { return distance_[lane] < task_.hit_radius; }

  Vectors target_{}, desired_{}, cursor_{};
  Each<double> halfway_{}, past_halfway_{}, distance_{}, deviation_{};
  Each<double> steps_{}, rewards_{}, squared_rewards_{};
  Task task_;
};

// Of a phase that has ended.
bool stays_below(const Outcome& outcome, double largest_gain) {
  const auto sound = [&](const Neuron& neuron) {
    const double gain = length(neuron.gain);
    return gain > 0 && gain < largest_gain && std::isfinite(neuron.weight_length);
  };
  return std::ranges::all_of(outcome.neurons, sound) &&
         std::isfinite(outcome.trials.back().mean_reward);
}

Vector3 axis_of(const Task& task, const GeneratorState& state) {
  constexpr std::array<Vector3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  return task.axis ? unit(*task.axis) : axes.at(TargetOrder(Order::random, 3, state).next());
}

// At the paper's size a step moves a gain by about 2 η ν² of itself, so the least here is 30 times
// a float's rounding.
bool learns_in_single_precision(const Experiment& experiment) {
  const double noise = experiment.network.exploration;
  const auto has_fit_steps = [&](const Phase& phase) {
    const double rate = phase.learning ? phase.learning_rate : 0;
    return rate == 0 || (rate * noise * noise >= 1e-6 && rate * noise <= 0.1);
  };
  return fits_single_precision(experiment.network) &&
         experiment.learner.memory <= longest_single_memory &&
         std::ranges::all_of(experiment.phases, has_fit_steps);
}

Wiring born(const Experiment& experiment, const Streams& streams, Run& run) {
  Wiring wiring =
      draw_wiring(experiment.network, Generator(streams.state(run.realization, 0, Use::birth)));
  run.axis = axis_of(experiment.task, streams.state(run.realization, 0, Use::chance));
  run.initial.resize(experiment.network.recorded);
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    run.initial[i] = wiring.neuron(i);
  }
  return wiring;
}

template <class Real>
std::unique_ptr<Cortex> reduced_cortex(const Experiment& experiment, const Streams& streams,
                                       std::span<Run> runs) {
  auto cortex = std::make_unique<ReducedCortex<Real>>(experiment.network, experiment.learner,
                                                      experiment.network.recorded);
  for (std::size_t lane = 0; lane < runs.size(); ++lane) {
    const Wiring wiring = born(experiment, streams, runs[lane]);
    cortex->wire(lane, runs[lane].initial, wiring.coding);
  }
  return cortex;
}

std::unique_ptr<Cortex> cortex_for(const Experiment& experiment, const Sampling& sampling,
                                   const Streams& streams, std::span<Run> runs) {
  if (sampling.engine != Engine::literal) {
    return !sampling.double_precision ? reduced_cortex<float>(experiment, streams, runs)
                                      : reduced_cortex<double>(experiment, streams, runs);
  }
  std::vector<Wiring> wirings;
  std::vector<Generator> unrecorded;
  for (Run& run : runs) {
    wirings.push_back(born(experiment, streams, run));
    unrecorded.emplace_back(streams.state(run.realization, 0, Use::motor_noise));
  }
  return literal_cortex(experiment, std::move(wirings), unrecorded);
}

// Consecutive experiments on their way through a phase.
class Session {
 public:
  Session(const Experiment& experiment, const Sampling& sampling, const Streams& streams,
          Cortex& cortex, std::span<Run> runs)
      : reaches_(experiment.task),
        noise_(runs[0].initial.size(), streams, runs[0].realization, runs[0].phases.size()),
        phase_(experiment.phases[runs[0].phases.size()]),
        work_limit_(sampling.work_limit),
        traced_(std::clamp(sampling.traced, runs[0].realization, runs.back().realization + 1) -
                runs[0].realization),
        cortex_(cortex),
        runs_(runs),
        busy_((1U << runs.size()) - 1) {
    for (std::size_t lane = 0; lane < runs.size(); ++lane) {
      Run& run = runs[lane];
      targets_.emplace_back(phase_, streams, run.realization, run.phases.size());
      run.phases.push_back(set_up_decoder(run, experiment.task, phase_.perturbation));
      outcome(lane).trials.reserve(phase_.trials);
      cortex.begin_phase(lane, outcome(lane).decoder, phase_.learning ? phase_.learning_rate : 0);
      reaches_.start(lane, targets_[lane].next());
    }
  }

  void run() {
    while (busy_ != 0) {
      const Vectors velocity = cortex_.respond(reaches_.desired(), noise_.next());
      const Each<double> reward = angular_matches(velocity, reaches_.desired());
      cortex_.learn(reaches_.desired(), reward);
      unsigned eventful = reaches_.move(velocity, reward);
      for (std::size_t lane = 0; lane < traced_; ++lane) {
        if ((busy_ >> lane & 1) != 0) {
          outcome(lane).steps.push_back({reaches_.cursor(lane), reward[lane]});
        }
      }
      for (eventful &= busy_; eventful != 0; eventful &= eventful - 1) {
        const auto lane = static_cast<std::size_t>(std::countr_zero(eventful));
        reaches_.note_deviation(lane, velocity.get(lane), runs_[lane].axis);
        if (reaches_.over(lane)) {
          end_trial(lane);
        }
      }
    }
  }

 private:
  Outcome& outcome(std::size_t lane) { return runs_[lane].phases.back(); }

  void end_trial(std::size_t lane) {
    stop_if_asked();
    const Trial& trial = outcome(lane).trials.emplace_back(reaches_.result(lane));
    steps_[lane] += trial.steps;
    if (steps_[lane] > work_limit_) {
      throw OutOfReach("a phase needs more than " + to_text(work_limit_) + " steps");
    }
    if (std::ssize(outcome(lane).trials) < phase_.trials && std::isfinite(trial.mean_reward)) {
      reaches_.start(lane, targets_[lane].next());
      return;
    }
    outcome(lane).neurons = cortex_.end_phase(lane);
    busy_ ^= 1U << lane;
    // So far away that the direction stays sound, wherever the idle cursor drifts.
    reaches_.start(lane, {1e100, 0, 0});
  }

  Reaches reaches_;
  NeuronNoise noise_;
  Each<double> steps_{};
  const Phase& phase_;
  double work_limit_;
  std::size_t traced_;
  Cortex& cortex_;
  std::span<Run> runs_;
  unsigned busy_;  // a bit for each lane
  std::vector<TargetSource> targets_;
};

std::vector<Run> run_together(const Experiment& experiment, const Sampling& sampling,
                              std::uint64_t first, std::size_t count) {
  const Streams streams(sampling.seed, sampling.purpose);
  std::vector<Run> runs(count);
  for (Run& run : runs) {
    run.realization = first++;
  }
  const std::unique_ptr<Cortex> cortex = cortex_for(experiment, sampling, streams, runs);
  for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
    Session(experiment, sampling, streams, *cortex, runs).run();
  }
  return runs;
}

}  // namespace

std::vector<Run> run_experiments(const Experiment& experiment, Sampling sampling,
                                 std::uint64_t first, std::size_t count) {
  const bool in_singles = sampling.engine != Engine::literal && !sampling.double_precision &&
                          learns_in_single_precision(experiment);
  sampling.double_precision = !in_singles;
  std::vector<Run> runs = run_together(experiment, sampling, first, count);
  const auto all_below = [](const Run& run, double largest_gain) {
    return std::ranges::all_of(
        run.phases, [&](const Outcome& outcome) { return stays_below(outcome, largest_gain); });
  };
  sampling.double_precision = true;
  for (Run& run : runs) {
    // Weights that run away drown the noise in a float's rounding, and then overflow it.
    if (in_singles && !all_below(run, 1e6)) {
      run = run_together(experiment, sampling, run.realization, 1).front();
    }
    if (!all_below(run, unlimited)) {
      throw OutOfReach("the weights overflow; lower the learning rate or normalize them");
    }
  }
  return runs;
}

}  // namespace reachlab::sim::bci
