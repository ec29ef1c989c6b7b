#include "study/experiment/cursor_task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "study/experiment/task.hpp"

namespace reachlab::study {
namespace {

namespace bci = sim::bci;

// A trial has tens of steps, and every run keeps all its trials.
constexpr double most_cursor_trials = 1e5;

const std::vector<std::string> cursor_phase_keys{"targets",  "order",    "rotated_share",
                                                 "rotation", "feedback", "learning_rate"};

struct CursorPhase {
  bci::Phase phase;
  sim::Phase rotation{.rotation = 90};  // only its rotation and ramp are used
};

void read_cursor_learner(const Section& table, bci::Experiment& experiment, bci::Phase& phase) {
  table.allow_only({"model", "rule", "learning_rate", "exploration", "noise_growth", "memory",
                    "normalize", "inputs", "neurons", "recorded"});
  bci::Learner& learner = experiment.learner;
  bci::Network& network = experiment.network;
  learner.rule = table
                     .choice<bci::Rule>("rule", {"exploratory-hebb", "node-perturbation",
                                                 "raw-activity", "raw-reward"})
                     .value_or(learner.rule);
  learner.memory = table.number("memory", between(0, 0.999)).value_or(learner.memory);
  learner.normalize = table.truth("normalize").value_or(learner.normalize);
  phase.learning_rate =
      table.number("learning_rate", between(0, 0.01)).value_or(phase.learning_rate);
  network.exploration = table.number("exploration", between(0, 1000)).value_or(network.exploration);
  network.noise_growth =
      table.number("noise_growth", between(0, 10)).value_or(network.noise_growth);
  network.inputs =
      static_cast<int>(table.number("inputs", whole(3, 1000)).value_or(network.inputs));
  network.neurons =
      static_cast<int>(table.number("neurons", whole(3, 5000)).value_or(network.neurons));
  network.recorded = static_cast<int>(
      table.number("recorded", whole(3, network.neurons)).value_or(network.recorded));
}

void read_cursor_phase(const Section& table, CursorPhase& settings) {
  bci::Phase& phase = settings.phase;
  phase.choice = table.choice<bci::Targets>("targets", {"corners", "one-corner", "anywhere"})
                     .value_or(phase.choice);
  phase.order = table.choice<sim::Order>("order", order_names).value_or(phase.order);
  phase.perturbation.share =
      table.number("rotated_share", between(0, 1)).value_or(phase.perturbation.share);
  phase.learning = table.truth("feedback").value_or(phase.learning);
  phase.learning_rate =
      table.number("learning_rate", between(0, 0.01)).value_or(phase.learning_rate);
  if (table.has("rotation")) {
    settings.rotation = read_rotation(table);
    if (settings.rotation.shaping.any() && settings.rotation.shaping.every == 0) {
      table.refuse("rotation", "the bci model's ramps advance by 'every' only");
    }
  }
}

void add_steps(const Section& table, const CursorPhase& settings, double trials,
               bci::Experiment& experiment) {
  const double steps = shaping_steps(settings.rotation);
  for (int step = 0; trials > 0; ++step) {
    if (experiment.phases.size() == most_phases) {
      table.refuse(
          "rotation",
          fmt::format("the phases and their ramps have more than {} steps, which is the limit",
                      most_phases));
    }
    bci::Phase phase = settings.phase;
    phase.trials =
        static_cast<int>(step < steps ? std::min(settings.rotation.shaping.every, trials) : trials);
    phase.perturbation.angle = rotation_after(settings.rotation, step);
    trials -= phase.trials;
    experiment.phases.push_back(phase);
  }
}

}  // namespace

CursorTask read_cursor_task(const Section& file, const Judging& judging) {
  if (judging.tolerance || file.has("tolerance")) {
    file.refuse("tolerance",
                "a tolerance has no use with the bci model, which has no success_rate");
  }
  CursorTask task;
  CursorPhase common;
  read_cursor_learner(file.table("learner"), task.experiment, common.phase);
  const Section shared = file.table("task");
  shared.allow_only(joined(cursor_phase_keys, {"speed", "hit_radius", "step_limit"}));
  read_cursor_phase(shared, common);
  bci::Task& rules = task.experiment.task;
  rules.speed = shared.number("speed", between(1e-4, 1)).value_or(rules.speed);
  rules.hit_radius = shared.number("hit_radius", between(1e-3, 0.8)).value_or(rules.hit_radius);
  rules.step_limit =
      static_cast<int>(shared.number("step_limit", whole(1, 10'000)).value_or(rules.step_limit));

  for (const Section& table : file.tables("phase", most_phases)) {
    table.allow_only(joined(cursor_phase_keys, {"name", "trials"}));
    CursorPhase settings = common;
    read_cursor_phase(table, settings);
    add_steps(table, settings, table.required_number("trials", whole(1, most_cursor_trials)),
              task.experiment);
    if (static_cast<double>(task.trials()) > most_cursor_trials) {
      table.refuse("trials",
                   fmt::format("the phases so far have {} trials; the limit for bci is {}",
                               task.trials(), most_cursor_trials));
    }
    task.phase_ends.push_back(task.experiment.phases.size());
    task.phase_names.push_back(
        table.text("name").value_or(fmt::format("phase {}", task.phase_ends.size())));
  }
  try {
    check_experiment(task.experiment);
  } catch (const InvalidArgument& error) {
    file.refuse("learner", error.what());
  }
  task.headline = judging.phase_among(task.phase_names, file).value_or(task.training_phase());
  return task;
}

bool CursorTask::is_perturbed(std::size_t phase) const {
  return experiment.phases[phase_ends[phase] - 1].perturbation.share > 0;
}

std::size_t CursorTask::training_phase() const {
  std::vector<PhaseKind> kinds(phase_ends.size());
  for (std::size_t phase = 0; phase < kinds.size(); ++phase) {
    kinds[phase] = {.teaches = experiment.phases[phase_ends[phase] - 1].learning,
                    .perturbed = is_perturbed(phase)};
  }
  return usual_headline(kinds);
}

std::size_t CursorTask::trials() const {
  std::size_t sum = 0;
  for (const bci::Phase& phase : experiment.phases) {
    sum += phase.trials;
  }
  return sum;
}

}  // namespace reachlab::study
