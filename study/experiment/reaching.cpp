// The [task] and [[phase]] tables.
#include "study/experiment/reaching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::study {
namespace {

const std::vector<std::string> task_keys{"targets",       "order",        "target_size",
                                         "target_radius", "target_shape", "reward",
                                         "smoothing",     "rotation",     "feedback"};

// What the task says, and then what a phase says over it.
struct PhaseSettings {
  sim::Phase phase{.rotation = 0};
  std::vector<double> targets{0};
  // Each ramp's own clock, which must agree with the other's.
  std::optional<sim::Shaping> rotation_clock, size_clock;
};

sim::Shaping read_clock(const Section& ramp) {
  ramp.allow_only({"from", "to", "step", "every", "reward_level", "averaging_rate"});
  ramp.allow_one_of("every", "reward_level");
  ramp.allow_one_of("every", "averaging_rate");
  if (!ramp.has("every") && !ramp.has("reward_level")) {
    ramp.refuse("every",
                "a ramp needs 'every' (trials a step) or 'reward_level' (to advance on reward)");
  }
  sim::Shaping clock;
  clock.every = ramp.number("every", whole(1, most_trials)).value_or(0);
  clock.reward_level =
      ramp.number("reward_level", between(0.001, 0.999)).value_or(clock.reward_level);
  clock.averaging_rate =
      ramp.number("averaging_rate", between(0.001, 1)).value_or(clock.averaging_rate);
  return clock;
}

// A number, or a table { from, to, step, … }.
void read_ramped(const Section& table, const std::string& key, const Check& check, double& value,
                 std::optional<sim::Ramp>& ramp, std::optional<sim::Shaping>& clock) {
  if (!table.has(key)) {
    return;
  }
  ramp.reset();
  clock.reset();
  if (!table.has_table(key)) {
    value = *table.number(key, check);
    return;
  }
  const Section section = table.table(key);
  clock = read_clock(section);
  value = section.required_number("to", check);
  ramp = {section.required_number("from", check),
          section.required_number("step", [](std::string_view what, double step) {
            reachlab::check(std::isfinite(step) && step != 0, what, step,
                            "a finite number other than 0");
          })};
}

void read_target_size(const Section& table, PhaseSettings& settings) {
  table.allow_one_of("target_size", "target_radius");
  sim::Phase& phase = settings.phase;
  read_ramped(table, "target_size", check_positive, phase.target_size, phase.shaping.target_size,
              settings.size_clock);
  if (table.has_table("target_radius")) {
    table.refuse("target_radius",
                 "a ramp of the target is written with target_size, the squared radius");
  }
  if (const std::optional<double> radius = table.number("target_radius", between(0.001, 180))) {
    phase.target_size = squared_chord(*radius);
    phase.shaping.target_size.reset();
    settings.size_clock.reset();
  }
}

void read_task_keys(const Section& table, PhaseSettings& settings) {
  sim::Phase& phase = settings.phase;
  settings.targets = table.numbers("targets", most_targets).value_or(settings.targets);
  phase.order = table.choice<sim::Order>("order", order_names).value_or(phase.order);
  phase.target_shape = table.choice<sim::TargetShape>("target_shape", {"disc", "wedge"})
                           .value_or(phase.target_shape);
  phase.reward.kind = table.choice<RewardKind>("reward", {reward_names.begin(), reward_names.end()})
                          .value_or(phase.reward.kind);
  phase.reward.smoothing =
      table.number("smoothing", check_positive).value_or(phase.reward.smoothing);
  phase.feedback = table.truth("feedback").value_or(phase.feedback);
  read_ramped(table, "rotation", check_finite, phase.rotation, phase.shaping.rotation,
              settings.rotation_clock);
  read_target_size(table, settings);
}

void set_clock(const Section& table, PhaseSettings& settings) {
  const auto pace = [](const sim::Shaping& clock) {
    return std::tuple(clock.every, clock.reward_level, clock.averaging_rate);
  };
  if (settings.rotation_clock && settings.size_clock &&
      pace(*settings.rotation_clock) != pace(*settings.size_clock)) {
    table.refuse(
        "target_size",
        "the ramps of one phase advance together, so they need the same 'every' or 'reward_level'");
  }
  sim::Shaping& shaping = settings.phase.shaping;
  std::tie(shaping.every, shaping.reward_level, shaping.averaging_rate) =
      pace(settings.rotation_clock.value_or(settings.size_clock.value_or(sim::Shaping{})));
}

// A direction that a phase lists twice is two targets, so that it is shown twice as often.
std::vector<std::size_t> place_targets(const std::vector<double>& directions,
                                       std::vector<double>& all) {
  std::vector<std::size_t> places;
  for (const double direction : directions) {
    std::size_t place = 0;
    while (place < all.size() && (wrap_degrees(all[place]) != wrap_degrees(direction) ||
                                  std::ranges::count(places, place) > 0)) {
      ++place;
    }
    if (place == all.size()) {
      all.push_back(direction);
    }
    places.push_back(place);
  }
  return places;
}

}  // namespace

sim::Phase read_rotation(const Section& table) {
  PhaseSettings settings;
  read_ramped(table, "rotation", check_finite, settings.phase.rotation,
              settings.phase.shaping.rotation, settings.rotation_clock);
  set_clock(table, settings);
  return settings.phase;
}

Reaching read_reaching(const Section& file, const ModelRef& model, const Judging& judging) {
  Reaching reaching{.model = model};
  reaching.experiment.targets.clear();
  for (const Section& person : file.table("learner").for_each_entry(most_people)) {
    reaching.people.push_back(model->read_learner(person));
  }
  reaching.experiment.learner = reaching.people.front().learner;
  reaching.experiment.model = reaching.people.front().model;
  const Section task = file.table("task");
  task.allow_only(task_keys);
  PhaseSettings common;
  read_task_keys(task, common);

  const std::vector<std::string> phase_keys = joined(task_keys, {"name", "trials"});
  std::vector<PhaseKind> kinds;
  double trials = 0;
  for (const Section& table : file.tables("phase", most_phases)) {
    table.allow_only(phase_keys);
    PhaseSettings settings = common;
    read_task_keys(table, settings);
    set_clock(table, settings);
    trials += settings.phase.stop.trials = table.required_number("trials", whole(1, most_trials));
    settings.phase.presented = place_targets(settings.targets, reaching.experiment.targets);
    if (trials > most_trials) {
      table.refuse("trials", fmt::format("the phases so far have {} trials; the limit is {}",
                                         trials, to_text(most_trials)));
    }
    if (reaching.experiment.targets.size() > most_targets) {
      table.refuse("targets", fmt::format("the phases so far have {} targets; the limit is {}",
                                          reaching.experiment.targets.size(), most_targets));
    }
    reaching.experiment.phases.push_back(settings.phase);
    kinds.push_back({.teaches = settings.phase.feedback, .perturbed = is_rotated(settings.phase)});
    reaching.phase_names.push_back(
        table.text("name").value_or(fmt::format("phase {}", reaching.phase_names.size() + 1)));
  }
  const std::optional<double> tolerance = file.number("tolerance", check_tolerance);
  reaching.given_tolerance = judging.tolerance ? judging.tolerance : tolerance;
  reaching.headline = judging.phase_among(reaching.phase_names).value_or(usual_headline(kinds));
  return reaching;
}

}  // namespace reachlab::study
