#include "study/simulate/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

std::string aims_text(const sim::Phase& phase, const Split& split) {
  const double near = split.followers.aim.mean();
  const double far = split.others.aim.mean();
  if (std::isnan(near) && std::isnan(far)) {
    return "The aims did not stay finite.";
  }
  const std::string aims =
      std::isnan(near) || std::isnan(far)
          ? "The mean aim is " + degrees_text(std::isnan(far) ? near : far)
          : fmt::format(
                "The mean aim is {} among those within the tolerance and {} among the others",
                degrees_text(near), degrees_text(far));
  return fmt::format("{}{}, where the goal is {}.", aims,
                     phase.presented.size() > 1 ? " (each learner at its worst target)" : "",
                     degrees_text(wrap_degrees(-phase.rotation)));
}

// Then even a learner who keeps up may end far from the goal.
std::string short_ramp_text(const sim::Phase& phase) {
  if (!phase.shaping.rotation || phase.shaping.every == 0) {
    return "";
  }
  const double last =
      rotation_after(phase, std::floor((phase.stop.trials - 1) / phase.shaping.every));
  return last == phase.rotation
             ? ""
             : fmt::format(" The ramp itself gets only to {:.4g}° in that phase's trials.", last);
}

std::string ramp_text(const sim::Shaping& shaping, const std::optional<sim::Ramp>& ramp,
                      double last, const std::function<std::string(double)>& text) {
  if (!ramp) {
    return text(last);
  }
  return fmt::format("from {} to {}, {}", text(ramp->from), text(last),
                     shaping.every > 0 ? "a step every " + counted(shaping.every, "trial")
                                       : "in steps that wait for rewards");
}

std::string success_text(const Reaching& reaching, const std::vector<Metric>& metrics,
                         const Split& split) {
  const std::string name = reaching.headline_text();
  if (!reaching.has_goal(reaching.headline)) {
    return fmt::format("There is no success to count in {}, since {}.", name,
                       reaching.phases[reaching.headline].why_no_goal);
  }
  if (!find_metric(metrics, "success_rate")->applies) {
    return fmt::format(
        "There is no success to count in {}, which has neither feedback nor a rotation.", name);
  }
  return fmt::format(
      "{} of {} succeed in {}. {}", percent(split.followers.learners / split.learners()),
      counted(split.learners(), "simulated learner"), name,
      criterion_text(reaching.headline_phase(), reaching.tolerance_in(reaching.headline)));
}

std::string course_text(const Reaching& reaching, const ReachingResults& results) {
  const std::span<const sim::Phase> phases = reaching.experiment.phases;
  double first = 0;
  for (const sim::Phase& phase : phases.first(reaching.headline)) {
    first += phase.stop.trials;
  }
  return fmt::format(
      "Over {}, the mean hand angle is {} on its first trial, and the mean aim ends at {}.",
      counted(results.split.learners(), "simulated learner"),
      degrees_text(results.curve[static_cast<std::size_t>(first)].hand_angle.value),
      degrees_text(find_metric(results.phases[reaching.headline], "final_hand_angle")->value));
}

std::string angles_text(const std::set<double>& angles) {
  return angles.size() > 3 ? fmt::format("{:.4g}° to {:.4g}°", *angles.begin(), *angles.rbegin())
                           : fmt::format("{:.4g}°", fmt::join(angles, "°, "));
}

std::string rotation_text(const sim::Phase& phase) {
  std::set<double> rotations;
  std::set<double> clamps;
  bool unplanned = phase.plan.empty();
  for (const sim::PlannedTrial& trial : phase.plan) {
    if (const std::optional<double> angle = trial.clamp ? trial.clamp : trial.rotation) {
      (trial.clamp ? clamps : rotations).insert(*angle);
    } else {
      unplanned = true;
    }
  }
  std::vector<std::string> parts;
  if (unplanned) {
    parts.push_back(ramp_text(phase.shaping, phase.shaping.rotation, phase.rotation,
                              [](double angle) { return angles_text({angle}); }));
  }
  if (!rotations.empty()) {
    parts.push_back(angles_text(rotations));
  }
  if (!clamps.empty()) {
    parts.push_back("clamped at " + angles_text(clamps));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string radius_text(const sim::Phase& phase) {
  std::set<double> radii;
  for (const sim::PlannedTrial& trial : phase.plan) {
    if (trial.target_size) {
      radii.insert(radius_of(*trial.target_size));
    }
  }
  return radii.empty() ? ramp_text(phase.shaping, phase.shaping.target_size, phase.target_size,
                                   [](double size) { return degrees_text(radius_of(size)); })
                       : angles_text(radii);
}

std::string feedback_text(const Reaching& reaching, const sim::Phase& phase) {
  if (!phase.feedback) {
    return "none";
  }
  std::string reward = "reward";
  if (phase.reaches_to_beat > 0) {
    reward += fmt::format(" for beating the mean of the last {} reaches", phase.reaches_to_beat);
  } else if (!phase.landscape.empty()) {
    std::vector<std::string> corners(phase.landscape.size());
    std::ranges::transform(phase.landscape, corners.begin(), [](const sim::RewardChance& corner) {
      return fmt::format("{:.3g} at {:.4g}°", corner.chance, corner.angle);
    });
    reward +=
        " with a chance of " + table::shortened(fmt::to_string(fmt::join(corners, ", ")), 120);
  }
  std::string text = reaching.learns_from_reward() ? reward : "cursor";
  text += reaching.learns_from_reward() && reaching.sees_cursor() ? " and cursor" : "";
  const auto shown = std::ranges::count(phase.plan, true, &sim::PlannedTrial::feedback);
  return shown == std::ssize(phase.plan)
             ? text
             : fmt::format("{}, on {} of {} trials", text, shown, phase.plan.size());
}

}  // namespace

std::string answer_for(const Reaching& reaching, const ReachingResults& results) {
  const sim::Phase& phase = reaching.headline_phase();
  const std::vector<Metric>& metrics = results.phases[reaching.headline];
  std::string text = success_text(reaching, metrics, results.split);
  if (const double learned = find_metric(metrics, "share_learned")->value; std::isfinite(learned)) {
    text += fmt::format(" On average the learners have then learned {} of the rotation.",
                        whole_percent(learned));
  }
  std::string aims = target_aims_text(reaching, results.target_aims, reaching.headline);
  if (aims.empty()) {
    aims = reaching.has_goal(reaching.headline) ? aims_text(phase, results.split)
                                                : course_text(reaching, results);
  }
  return fmt::format("{} {}{} The model is {}{}.", text, aims, short_ramp_text(phase),
                     reaching.model->title,
                     reaching.people_text.empty() ? "" : ", with " + reaching.people_text);
}

std::string answer_for(const CursorTask& task, const std::vector<Metric>& metrics, double runs) {
  const auto value = [&](std::string_view name) { return find_metric(metrics, name)->value; };
  std::vector<std::string> turns;
  for (const auto& [name, whose] : {std::pair("rotated_shift", "that the decoder misreads"),
                                    std::pair("other_shift", "that it reads rightly")}) {
    if (!std::isnan(value(name))) {
      turns.push_back(
          fmt::format("{} in the neurons {}", degrees_text(value(name)),
                      turns.empty() && std::isnan(value("rotated_shift")) ? "recorded" : whose));
    }
  }
  return fmt::format(
      "By the end of {}, preferred directions have turned by {}, on average over {}. A positive "
      "turn makes up for a positive rotation. The cursor hits its target on {} of that phase's "
      "trials. The model is {}.",
      phase_text(task.headline, task.phase_names[task.headline]), fmt::join(turns, ", and by "),
      counted(runs, "simulated experiment"), percent(value("hit_rate")), task.model->title);
}

std::string measures_text(const Reaching& reaching) {
  return fmt::format(
      "The aim is the reach without its noise, and the goal is where the hand must go for the "
      "cursor to hit the target's centre. A learner succeeds in a phase if its aim ends near the "
      "goal, at the full rotation and at every target. Near is within {}. The share learned is the "
      "aim's angle over the goal's. A phase without feedback has no reward.",
      reaching.given_tolerance ? "the tolerance given, " + degrees_text(*reaching.given_tolerance)
                               : "the target's radius, or half the rotation if there is one and "
                                 "that is less; --tolerance sets another limit");
}

void describe_phases(const Reaching& reaching, Draft& draft) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(reaching.experiment.phases.size());
  for (const sim::Phase& phase : reaching.experiment.phases) {
    const std::string pause =
        phase.break_before > 0 ? fmt::format(", after a break of {}", phase.break_before) : "";
    rows.push_back({reaching.phases[rows.size()].name,
                    fmt::format("{:.0f}{}", phase.stop.trials, pause), rotation_text(phase),
                    std::to_string(targets_in(phase).size()), radius_text(phase),
                    feedback_text(reaching, phase)});
  }
  draft.table({"phase", "trials", "rotation", "targets", "target's radius", "feedback"}, rows);
}

}  // namespace reachlab::study
