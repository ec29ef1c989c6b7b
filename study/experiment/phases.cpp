#include "study/experiment/phases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <reachlab/core/checks.hpp>

#include "study/experiment/input_files.hpp"
#include "study/experiment/plan.hpp"
#include "study/experiment/protocol.hpp"
#include "study/experiment/schedule_table.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study {
namespace {

// Unless `shared`, a direction that is listed twice is two targets, so that it is shown twice as
// often.
std::vector<std::size_t> place_targets(const std::vector<double>& directions,
                                       std::vector<double>& all, bool shared) {
  std::vector<std::size_t> places;
  for (const double direction : directions) {
    std::size_t place = 0;
    while (place < all.size() && (wrap_degrees(all[place]) != wrap_degrees(direction) ||
                                  (!shared && std::ranges::count(places, place) > 0))) {
      ++place;
    }
    if (place == all.size()) {
      all.push_back(direction);
    }
    places.push_back(place);
  }
  return places;
}

std::vector<sim::PlannedTrial> plan_of(const PhaseSettings& settings,
                                       const std::vector<std::size_t>& places) {
  std::vector<sim::PlannedTrial> plan;
  for (std::size_t i = 0; i < places.size(); ++i) {
    plan.push_back(
        {.target = places[i],
         .rotation =
             settings.rotations.empty() ? std::nullopt : std::optional(settings.rotations[i]),
         .clamp = settings.clamps.empty() ? settings.clamp : settings.clamps[i],
         .feedback = settings.feedbacks.empty() ? settings.phase.feedback : settings.feedbacks[i]});
  }
  return plan;
}

// Each key of a phase, and whether a column says the same.
std::array<std::pair<const char*, bool>, 7> keys_in(const ScheduleTable& schedule) {
  return {{{"targets", !schedule.targets.empty()},
           {"rotation", schedule.has_rotations},
           {"clamp", schedule.has_clamps},
           {"target_size", schedule.has_sizes},
           {"target_radius", schedule.has_sizes},
           {"feedback", schedule.has_feedback},
           {"target_shape", schedule.shape.has_value()}}};
}

void check_beside_schedule(const Section& table, const PhaseSettings& settings,
                           const ScheduleTable& schedule, const std::string& file) {
  for (const auto& [key, in_table] : keys_in(schedule)) {
    if (in_table && table.has(key)) {
      table.refuse(key, fmt::format("{} and a column of {} set the same thing; give only one",
                                    table.name_of(key), file));
    }
  }
  if (settings.clamp && schedule.has_rotations && !schedule.has_clamps) {
    table.refuse("clamp", "a clamp on every trial would leave the rotations in " + file +
                              " without effect; give the clamps there, in a column 'clamp'");
  }
  if (settings.has_lists()) {
    table.refuse("schedule",
                 "a phase with a schedule takes no list of rotations, clamps or "
                 "feedback; make them columns of " +
                     file);
  }
  if (!schedule.has_rotations && !schedule.has_clamps && !table.has("rotation") &&
      !settings.clamp && settings.phase.rotation == 0) {
    table.refuse("schedule", file +
                                 " has no column 'rotation' or 'clamp'; add one, or write "
                                 "rotation = 0 in the phase if there is to be none");
  }
  if (schedule.parts.size() > 1 && (table.has("trials") || settings.phase.shaping.any())) {
    table.refuse("schedule",
                 file + " has a column 'phase', so it takes neither 'trials' nor a ramp");
  }
}

// What the table leaves open comes from the settings. `row` counts the rows before this part.
sim::Phase phase_of(const ScheduleTable::Part& part, const ScheduleTable& schedule,
                    const PhaseSettings& settings, const std::vector<std::size_t>& places,
                    std::size_t row) {
  sim::Phase phase = settings.phase;
  phase.break_before = row == 0 ? phase.break_before : 0;
  if (schedule.shape && settings.reward < RewardRule::improvement) {
    phase.target_shape = *schedule.shape;
  }
  if (schedule.has_rotations) {
    phase.shaping.rotation.reset();
  }
  phase.plan = part.trials;
  for (sim::PlannedTrial& trial : phase.plan) {
    trial.target = places[schedule.targets.empty() ? row++ % places.size() : trial.target];
    trial.clamp = schedule.has_clamps ? trial.clamp : settings.clamp;
    if (schedule.has_sizes) {
      trial.target_size = trial.target_size.value_or(phase.target_size);
    }
    trial.feedback = trial.feedback && (schedule.has_feedback || phase.feedback);
  }
  return phase;
}

class PhaseReader {
 public:
  PhaseReader(const Section& file, fit::Teacher teacher)
      : task_(file.table("task")), teacher_(teacher) {
    task_.allow_only(task_keys());
    read_task_keys(task_, common_);
  }

  void add(const Section& table) {
    table.allow_only(joined(
        task_keys(), {"name", "trials", "schedule", "subject", "break", "repeat", "repeat_from"}));
    PhaseSettings settings = common_;
    read_task_keys(table, settings);
    settle(table, task_, settings);
    settings.phase.break_before = table.number("break", whole(0, longest_break)).value_or(0);
    starts_.push_back(found_.phases.size());
    names_.push_back(table.text("name").value_or(fmt::format("phase {}", starts_.size())));
    if (table.has("schedule")) {
      add_scheduled(table, settings);
    } else {
      add_listed(table, settings);
    }
    repeat(table);
  }

  Phases finish() && {
    check_reward_keys_are_used(task_, found_.phases);
    std::map<std::size_t, int> passes;
    for (std::size_t phase = 0; phase < found_.notes.size(); ++phase) {
      std::string& name = found_.notes[phase].name;
      const std::size_t original = found_.notes[phase].original;
      if (name.empty()) {
        name = fmt::format("phase {}", phase + 1);
      } else if (std::ranges::count(found_.notes, original, &PhaseNotes::original) > 1) {
        name += fmt::format(" {}", ++passes[original]);
      }
    }
    return std::move(found_);
  }

 private:
  void add_listed(const Section& table, PhaseSettings& settings) {
    if (table.has("subject")) {
      table.refuse("subject",
                   table.name_of("subject") + " picks rows of a schedule, and there is none");
    }
    if (table.has("break") && !table.has("trials")) {
      table.refuse("break", "a break is no phase of its own; give 'break' in the phase after it");
    }
    sim::Phase& phase = settings.phase;
    phase.stop.trials = table.required_number("trials", whole(1, most_trials));
    const bool planned = settings.has_lists() || settings.clamp;
    phase.presented = place_targets(settings.targets, found_.targets, planned);
    if (planned) {
      phase.plan = plan_of(settings, phase.presented);
    }
    append(table, "trials", phase, {.name = table.text("name").value_or("")});
  }

  const ScheduleTable& schedule_in(const Section& table) {
    InputFiles& inputs = table.inputs();
    const std::filesystem::path file = inputs.find(table, "schedule");
    ScheduleUse use{.by_cursor = has_cursor(teacher_), .by_reward = has_reward(teacher_)};
    if (table.has("subject")) {
      const Tree& subject = table.tree()["subject"];
      use.subject = subject.is_number() ? to_text(subject.get<double>()) : table.text("subject");
    }
    const std::string name = fmt::format("schedule {} {} {} {}", use.by_cursor, use.by_reward,
                                         Tree(use.subject.value_or("")).dump(), file.string());
    return inputs.once(name, [&] {
      ScheduleTable schedule = read_schedule_table(file, use, inputs.held());
      inputs.depend_on(file);
      return schedule;
    });
  }

  void add_scheduled(const Section& table, const PhaseSettings& settings) {
    const ScheduleTable& schedule = schedule_in(table);
    check_beside_schedule(table, settings, schedule, table::in_quotes(*table.text("schedule")));
    std::ranges::for_each(schedule.warnings, [&](const std::string& text) { warn(text); });
    for (const auto& [key, in_table] : keys_in(schedule)) {
      if (in_table && task_.has(key)) {
        warn(fmt::format("task.{} does not reach the trials of {}, which has a column for that.",
                         key, table::in_quotes(*table.text("schedule"))));
      }
    }
    const std::vector<std::size_t> places = place_targets(
        schedule.targets.empty() ? settings.targets : schedule.targets, found_.targets, true);
    std::size_t row = 0;
    for (const ScheduleTable::Part& part : schedule.parts) {
      sim::Phase phase = phase_of(part, schedule, settings, places, row);
      phase.order = table.has("order") ? phase.order : sim::Order::cycle;
      row += part.trials.size();
      phase.stop.trials = table.number("trials", whole(1, most_trials))
                              .value_or(static_cast<double>(phase.plan.size()));
      const std::string own_name = table::number_in(part.name) ? "" : part.name;
      if (part.name.empty() && has_several_stages(phase)) {
        warn(fmt::format(
            "{} has several stages, but counts as one phase. Give it a column 'phase' that names "
            "them, to have the numbers of each.",
            table::in_quotes(*table.text("schedule"))));
      }
      append(table, "schedule", std::move(phase),
             {.name = schedule.parts.size() > 1 ? own_name : table.text("name").value_or(own_name),
              .from_table = true});
    }
  }

  void repeat(const Section& table) {
    if (table.has("repeat_from") && !table.has("repeat")) {
      table.refuse("repeat_from",
                   table.name_of("repeat_from") + " needs 'repeat', the number of passes");
    }
    const std::size_t first =
        starts_[find_phase(names_, table, "repeat_from").value_or(starts_.size() - 1)];
    const std::size_t end = found_.phases.size();
    const auto passes = static_cast<int>(table.number("repeat", whole(1, most_phases)).value_or(1));
    for (int pass = 1; pass < passes; ++pass) {
      for (std::size_t phase = first; phase < end; ++phase) {
        store(table, "repeat", found_.phases[phase], found_.notes[phase]);
      }
    }
  }

  void append(const Section& table, const std::string& key, sim::Phase phase, PhaseNotes notes) {
    if (!phase.plan.empty()) {
      summarize_plan(phase);
    }
    notes.why_no_goal = why_no_goal(phase, notes.from_table);
    notes.original = found_.phases.size();
    store(table, key, std::move(phase), std::move(notes));
  }

  void store(const Section& table, const std::string& key, sim::Phase phase, PhaseNotes notes) {
    trials_ += phase.stop.trials;
    planned_ += static_cast<double>(phase.plan.size());
    const auto limit = [&](const std::string& at, double count, const char* what, double most) {
      if (count > most) {
        table.refuse(at, fmt::format("the phases so far have {} {}; the limit is {}", count, what,
                                     to_text(most)));
      }
    };
    limit(key, trials_, "trials", most_trials);
    limit(key, planned_, "rows of schedules", 2 * most_trials);
    limit("targets", static_cast<double>(found_.targets.size()), "targets", most_targets);
    limit(key, static_cast<double>(found_.phases.size() + 1), "parts and passes", most_phases);
    found_.phases.push_back(std::move(phase));
    found_.notes.push_back(std::move(notes));
  }

  void warn(const std::string& text) {
    if (std::ranges::count(found_.warnings, text) == 0) {
      found_.warnings.push_back(text);
    }
  }

  Section task_;
  fit::Teacher teacher_;
  PhaseSettings common_;
  Phases found_;
  // For each [[phase]] table: its name, and the first of the phases that came of it.
  std::vector<std::string> names_;
  std::vector<std::size_t> starts_;
  double trials_ = 0;
  double planned_ = 0;
};

}  // namespace

Phases read_phases(const Section& file, fit::Teacher teacher) {
  PhaseReader reader(file, teacher);
  for (const Section& table : file.tables("phase", most_phases)) {
    reader.add(table);
  }
  return std::move(reader).finish();
}

}  // namespace reachlab::study
