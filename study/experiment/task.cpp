#include "study/experiment/task.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

#include "study/experiment/protocol.hpp"

namespace reachlab::study {
namespace {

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

void refuse_ramp(const Section& table, const std::string& key) {
  if (table.has_table(key)) {
    table.refuse(
        key, table.name_of(key) + " cannot be a ramp; give the trials one by one, with 'schedule'");
  }
}

void read_rotations(const Section& table, PhaseSettings& settings) {
  if (table.has_list("rotation")) {
    table.for_each_in("rotation", most_targets, refuse_ramp);
    settings.rotations = *table.numbers("rotation", most_targets);
    settings.phase.shaping.rotation.reset();
    settings.rotation_clock.reset();
  } else if (table.has("rotation")) {
    settings.rotations.clear();
    read_ramped(table, "rotation", check_finite, settings.phase.rotation,
                settings.phase.shaping.rotation, settings.rotation_clock);
  }
}

// A key with one value for all targets, or a list with one for each.
template <class Value, class Read>
void read_for_targets(const Section& table, const std::string& key, Read read, Value usual,
                      Value& for_all, std::vector<Value>& for_each) {
  if (!table.has(key)) {
    return;
  }
  for_each.clear();
  for_all = table.has_list(key) ? usual : read(table, key);
  if (table.has_list(key)) {
    table.for_each_in(key, most_targets, [&](const Section& list, const std::string& entry) {
      for_each.push_back(read(list, entry));
    });
  }
}

std::optional<double> read_clamp(const Section& table, const std::string& key) {
  refuse_ramp(table, key);
  if (table.tree()[key] == true) {
    table.refuse(key,
                 table.name_of(key) +
                     " is true; it must be the cursor's error in degrees, such as 0, or false");
  }
  return table.tree()[key] == false ? std::nullopt : table.number(key, between(-180, 180));
}

void read_reward(const Section& table, PhaseSettings& settings) {
  settings.recent_reaches =
      table.number("recent_reaches", whole(1, 1000)).value_or(settings.recent_reaches);
  settings.reward_angles = table.numbers("reward_angles", 1000).value_or(settings.reward_angles);
  settings.reward_chances = table.numbers("reward_chances", 1000).value_or(settings.reward_chances);
  settings.reward =
      table
          .choice<RewardRule>("reward", joined({reward_names.begin(), reward_names.end()},
                                               {"improvement", "landscape"}))
          .value_or(settings.reward);
  settings.phase.reward.smoothing =
      table.number("smoothing", check_positive).value_or(settings.phase.reward.smoothing);
}

// A key is the phase's own, or else the task's.
struct Owners {
  const Section& phase;
  const Section& task;

  [[noreturn]] void refuse(const std::string& key, const std::string& rest) const {
    const Section& owner = phase.has(key) || !task.has(key) ? phase : task;
    owner.refuse(key, owner.name_of(key) + rest);
  }
};

void check_lengths(const Owners& owners, const PhaseSettings& settings) {
  for (const auto& [key, size] : {std::pair("rotation", settings.rotations.size()),
                                  std::pair("feedback", settings.feedbacks.size()),
                                  std::pair("clamp", settings.clamps.size())}) {
    if (size != 0 && owners.phase.has("targets") && owners.task.has("targets") &&
        !owners.phase.has(key)) {
      owners.phase.refuse("targets", fmt::format("this phase has its own targets, so it needs its "
                                                 "own '{}' in place of the task's list",
                                                 key));
    }
    if (size != 0 && size != settings.targets.size()) {
      owners.refuse(
          key, fmt::format(" has {} entries; it must have one for each target, and {} is {}", size,
                           owners.phase.name_of("targets"),
                           fmt::format("[{}]", fmt::join(settings.targets, ", "))));
    }
  }
}

std::vector<sim::RewardChance> landscape_of(const Owners& owners, const PhaseSettings& settings) {
  const std::vector<double>& angles = settings.reward_angles;
  const std::vector<double>& chances = settings.reward_chances;
  if (angles.size() < 2 || !std::ranges::is_sorted(angles) || angles.front() == angles.back() ||
      angles.front() < -180 || angles.back() > 180) {
    owners.refuse("reward_angles", fmt::format(" is [{}]; a landscape needs two angles or more, "
                                               "which rise within -180 to 180, such as [-3, 9]",
                                               fmt::join(angles, ", ")));
  }
  if (chances.size() != angles.size() || std::ranges::min(chances) < 0 ||
      std::ranges::max(chances) > 1) {
    owners.refuse(
        "reward_chances",
        fmt::format(" is [{}]; it must have a chance from 0 to 1 for each of the {} angles",
                    fmt::join(chances, ", "), angles.size()));
  }
  std::vector<sim::RewardChance> corners(angles.size());
  std::ranges::transform(angles, chances, corners.begin(), [](double angle, double chance) {
    return sim::RewardChance{.angle = angle, .chance = chance};
  });
  return corners;
}

// Beside a `reward` they may wait for a sweep to change that.
void refuse_idle_reward_keys(const Section& table, bool improvement, bool landscape) {
  for (const auto& [key, used, rule] : {std::tuple("recent_reaches", improvement, "improvement"),
                                        std::tuple("reward_angles", landscape, "landscape"),
                                        std::tuple("reward_chances", landscape, "landscape")}) {
    if (table.has(key) && !used && !table.has("reward")) {
      table.refuse(
          key, fmt::format("{} has no effect without reward = \"{}\"", table.name_of(key), rule));
    }
  }
}

void set_reward(const Owners& owners, PhaseSettings& settings) {
  sim::Phase& phase = settings.phase;
  refuse_idle_reward_keys(owners.phase, settings.reward == RewardRule::improvement,
                          settings.reward == RewardRule::landscape);
  if (settings.reward < RewardRule::improvement) {
    phase.reward.kind = static_cast<RewardKind>(settings.reward);
    return;
  }
  // Both look at the direction alone, so nothing else would keep the reach's length.
  phase.target_shape = sim::TargetShape::wedge;
  if (settings.reward == RewardRule::improvement) {
    phase.reaches_to_beat = static_cast<std::size_t>(settings.recent_reaches);
  } else {
    phase.landscape = landscape_of(owners, settings);
  }
}

}  // namespace

const std::vector<std::string>& task_keys() {
  static const std::vector<std::string> keys{
      "targets",        "order",         "target_size",   "target_radius", "target_shape",
      "reward",         "smoothing",     "rotation",      "feedback",      "clamp",
      "recent_reaches", "reward_angles", "reward_chances"};
  return keys;
}

void read_task_keys(const Section& table, PhaseSettings& settings) {
  sim::Phase& phase = settings.phase;
  settings.targets = table.numbers("targets", most_targets).value_or(settings.targets);
  phase.order = table.choice<sim::Order>("order", order_names).value_or(phase.order);
  phase.target_shape = table.choice<sim::TargetShape>("target_shape", {"disc", "wedge"})
                           .value_or(phase.target_shape);
  read_reward(table, settings);
  read_for_targets(
      table, "feedback",
      [](const Section& from, const std::string& key) { return *from.truth(key); }, true,
      phase.feedback, settings.feedbacks);
  read_for_targets(table, "clamp", read_clamp, {}, settings.clamp, settings.clamps);
  read_rotations(table, settings);
  read_target_size(table, settings);
}

void settle(const Section& phase, const Section& task, PhaseSettings& settings) {
  const Owners owners{.phase = phase, .task = task};
  set_clock(phase, settings);
  check_lengths(owners, settings);
  set_reward(owners, settings);
  if (settings.clamp && phase.has("rotation") && phase.tree()["rotation"] != 0) {
    owners.refuse("rotation",
                  " has no effect under a clamp, where the cursor ignores the hand; write rotation "
                  "= 0 with the cursor's error as 'clamp', or else clamp = false");
  }
  if (settings.clamp && phase.has("clamp") && !settings.phase.feedback) {
    owners.refuse("clamp", " has no effect without feedback; write feedback = true");
  }
}

void check_reward_keys_are_used(const Section& task, std::span<const sim::Phase> phases) {
  refuse_idle_reward_keys(
      task,
      std::ranges::any_of(phases,
                          [](const sim::Phase& phase) { return phase.reaches_to_beat > 0; }),
      std::ranges::any_of(phases,
                          [](const sim::Phase& phase) { return !phase.landscape.empty(); }));
}

sim::Phase read_rotation(const Section& table) {
  PhaseSettings settings;
  read_ramped(table, "rotation", check_finite, settings.phase.rotation,
              settings.phase.shaping.rotation, settings.rotation_clock);
  set_clock(table, settings);
  return settings.phase;
}

}  // namespace reachlab::study
