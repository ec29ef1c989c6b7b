#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "engines.hpp"

namespace reachlab::sim {

namespace {

std::size_t trials_before(const Experiment& experiment, std::size_t phase) {
  double trials = 0;
  for (std::size_t earlier = 0; earlier < phase; ++earlier) {
    trials += experiment.phases[earlier].stop.trials;
  }
  return static_cast<std::size_t>(trials);
}

}  // namespace

double Trial::hand_angle() const {
  return wrap_degrees(to_degrees(std::arg((output + noise) * std::conj(goal))) - rotation);
}

void Run::check_place(std::size_t phase, std::size_t target) const {
  check(phase < phases.size(), "phase", static_cast<double>(phase), "one of the experiment's");
  check(target < experiment.targets.size(), "target", static_cast<double>(target),
        "one of the experiment's");
}

std::vector<Vector2> goals_of(const Experiment& experiment) {
  std::vector<Vector2> goals;
  for (const Phase& phase : experiment.phases) {
    const std::vector<double> rotations = final_rotations(phase, experiment.targets.size());
    for (std::size_t target = 0; target < rotations.size(); ++target) {
      goals.push_back(direction(experiment.targets[target]) * direction(-rotations[target]));
    }
  }
  return goals;
}

void Job::check_work(double work) const {
  if (work > sampling.work_limit) {
    throw OutOfReach("a single run needs more than " + to_text(std::round(sampling.work_limit)) +
                     " simulated trials");
  }
}

Block::Block(const Job& job, std::uint64_t first, std::size_t size)
    : job_(job),
      first_(first),
      size_(size),
      phases_(job.experiment.phases.size()),
      targets_(job.experiment.targets.size()),
      outcomes_(size * phases_, Outcome()),
      outputs_(size * phases_ * targets_),
      durations_(size * targets_, unlimited),
      baselines_(size * targets_),
      explores_(size, 1),
      traces_(std::clamp(job.sampling.traced, first, first + size) - first),
      curve_(job.sampling.curve ? trials_before(job.experiment, phases_) : 0) {
  if (std::ranges::all_of(
          job.experiment.phases,
          [](const Phase& phase) { return !phase.stop.early() && phase.stop.trials <= 1e6; }) &&
      job.sampling.engine != Engine::skip) {
    for (std::vector<Trial>& trace : traces_) {
      trace.reserve(trials_before(job.experiment, phases_));
    }
  }
}

std::span<CurveSums> Block::curve(std::size_t phase) {
  return std::span(curve_).subspan(curve_.empty() ? 0 : trials_before(job_.experiment, phase));
}

std::span<const Vector2> Block::outputs_before(std::size_t run, std::size_t phase) {
  if (phase == 0) {
    return job_.reduction->initial_outputs();
  }
  return outputs_after(run, phase - 1);
}

std::span<Vector2> Block::outputs_after(std::size_t run, std::size_t phase) {
  return std::span(outputs_).subspan((run * phases_ + phase) * targets_, targets_);
}

Run Block::view(std::size_t run) const {
  return {.experiment = job_.experiment,
          .realization = realization(run),
          .phases = std::span(outcomes_).subspan(run * phases_, phases_),
          .outputs = std::span(outputs_).subspan(run * phases_ * targets_, phases_ * targets_),
          .goals = job_.goals,
          .durations = std::span(durations_).subspan(run * targets_, targets_),
          .trials = run < traces_.size() ? std::span(traces_[run]) : std::span<const Trial>()};
}

}  // namespace reachlab::sim
