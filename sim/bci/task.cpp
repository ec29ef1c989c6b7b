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

// One trial, step by step.
class Reach {
 public:
  Reach(const Task& task, Vector3 target, Vector3 axis)
      : task_(&task),
        axis_(axis),
        trial_{.target = target, .deviation = std::numeric_limits<double>::quiet_NaN()},
        halfway_(dot(target, target) / 2),
        desired_(unit(target)) {}

  const Vector3& desired() const { return desired_; }
  const Vector3& cursor() const { return cursor_; }
  bool over() const { return trial_.hit || trial_.steps >= task_->step_limit; }

  void move(Vector3 velocity, double reward) {
    const Vector3& target = trial_.target;
    cursor_ = cursor_ + velocity;
    const double distance = length(target - cursor_);
    desired_ = 1 / distance * (target - cursor_);
    trial_.hit = distance < task_->hit_radius;
    trial_.steps += 1;
    rewards_ += reward;
    squared_rewards_ += reward * reward;
    if (!past_halfway_ && dot(cursor_, target) >= halfway_) {
      past_halfway_ = true;
      const double overshoot = (dot(cursor_, target) - halfway_) / dot(velocity, target);
      trial_.deviation =
          task_->cube_side * dot(cursor_ - overshoot * velocity, unit(cross(axis_, target)));
    }
  }

  Trial result() const {
    Trial trial = trial_;
    trial.mean_reward = rewards_ / trial.steps;
    trial.reward_spread = std::sqrt(
        std::max(0.0, squared_rewards_ / trial.steps - trial.mean_reward * trial.mean_reward));
    return trial;
  }

 private:
  const Task* task_;
  Vector3 axis_;
  Trial trial_;
  double halfway_;
  Vector3 desired_;
  Vector3 cursor_;
  bool past_halfway_ = false;
  double rewards_ = 0;
  double squared_rewards_ = 0;
};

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

std::unique_ptr<Cortex> born(const Experiment& experiment, const Sampling& sampling,
                             const Streams& streams, Run& run) {
  const auto stream = [&](Use use) { return streams.state(run.realization, 0, use); };
  const Wiring wiring = draw_wiring(experiment.network, Generator(stream(Use::birth)));
  run.axis = axis_of(experiment.task, stream(Use::chance));
  run.initial.resize(experiment.network.recorded);
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    run.initial[i] = wiring.neuron(i);
  }
  if (sampling.engine == Engine::literal) {
    return literal_cortex(experiment, wiring, Generator(stream(Use::motor_noise)));
  }
  return std::make_unique<ReducedCortex>(experiment.network, experiment.learner, run.initial,
                                         wiring.coding);
}

// One experiment on its way through a phase. A step has three parts, each of which waits for the
// one before.
class Session {
 public:
  Session(const Experiment& experiment, const Sampling& sampling, const Streams& streams,
          Cortex& cortex, Run& run)
      : task_(experiment.task),
        phase_(experiment.phases[run.phases.size()]),
        work_limit_(sampling.work_limit),
        traced_(run.realization < sampling.traced),
        axis_(run.axis),
        cortex_(cortex),
        noise_(run.initial.size(), streams, run.realization, run.phases.size()),
        targets_(phase_, streams, run.realization, run.phases.size()),
        outcome_(run.phases.emplace_back(set_up_decoder(run, task_, phase_.perturbation))),
        reach_(task_, targets_.next(), axis_) {
    cortex.begin_phase(outcome_.decoder, phase_.learning ? phase_.learning_rate : 0);
    outcome_.trials.reserve(phase_.trials);
  }

  void respond() { velocity_ = cortex_.respond(reach_.desired(), noise_.next()); }

  void move() {
    desired_ = reach_.desired();
    reward_ = angular_match(velocity_, desired_);
    reach_.move(velocity_, reward_);
    if (traced_) {
      outcome_.steps.push_back({reach_.cursor(), reward_});
    }
  }

  /// Returns whether that ended the phase.
  bool learn() {
    cortex_.learn(desired_, reward_);
    return reach_.over() && end_trial();
  }

 private:
  bool end_trial() {
    stop_if_asked();
    const Trial& trial = outcome_.trials.emplace_back(reach_.result());
    steps_ += trial.steps;
    if (steps_ > work_limit_) {
      throw OutOfReach("a phase needs more than " + to_text(work_limit_) + " steps");
    }
    const bool last = std::ssize(outcome_.trials) == phase_.trials;
    if (last || !std::isfinite(trial.mean_reward)) {
      outcome_.neurons = cortex_.recorded();
      refuse_overflow(outcome_.neurons);
    }
    reach_ = Reach(task_, targets_.next(), axis_);
    return last;
  }

  const Task& task_;
  const Phase& phase_;
  double work_limit_;
  bool traced_;
  Vector3 axis_;
  Cortex& cortex_;
  NeuronNoise noise_;
  TargetSource targets_;
  Outcome& outcome_;
  Reach reach_;
  double steps_ = 0;
  Vector3 desired_;
  Vector3 velocity_;
  double reward_ = 0;
};

}  // namespace

std::vector<Run> run_experiments(const Experiment& experiment, const Sampling& sampling,
                                 std::uint64_t first, std::size_t count) {
  const Streams streams(sampling.seed, sampling.purpose);
  std::vector<Run> runs(count);
  std::vector<std::unique_ptr<Cortex>> cortices;
  for (Run& run : runs) {
    run.realization = first++;
    cortices.push_back(born(experiment, sampling, streams, run));
  }
  for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
    std::vector<std::unique_ptr<Session>> sessions;
    for (std::size_t i = 0; i < count; ++i) {
      sessions.push_back(
          std::make_unique<Session>(experiment, sampling, streams, *cortices[i], runs[i]));
    }
    while (!sessions.empty()) {
      for (const auto& session : sessions) {
        session->respond();
      }
      for (const auto& session : sessions) {
        session->move();
      }
      for (auto& session : sessions) {
        if (session->learn()) {
          session = nullptr;
        }
      }
      std::erase(sessions, nullptr);
    }
  }
  return runs;
}

}  // namespace reachlab::sim::bci
