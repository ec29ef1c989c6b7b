#include "study/simulate/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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

}  // namespace

std::string answer_for(const Reaching& reaching, const std::vector<Metric>& metrics,
                       const Split& split) {
  const sim::Phase& phase = reaching.headline_phase();
  const std::string name = phase_text(reaching.headline, reaching.phase_names[reaching.headline]);
  std::string text =
      find_metric(metrics, "success_rate")->applies
          ? fmt::format("{} of {} succeed in {}. {}",
                        percent(split.followers.learners / split.learners()),
                        counted(split.learners(), "simulated learner"), name,
                        criterion_text(phase, reaching.tolerance_in(reaching.headline)))
          : fmt::format(
                "There is no success to count in {}, which has neither feedback nor a rotation.",
                name);
  if (const double learned = find_metric(metrics, "share_learned")->value; std::isfinite(learned)) {
    text += fmt::format(" On average the learners have then learned {} of the rotation.",
                        whole_percent(learned));
  }
  return fmt::format(
      "{} {}{} The model is {}{}.", text, aims_text(phase, split), short_ramp_text(phase),
      reaching.model->title,
      reaching.all_alike()
          ? ""
          : fmt::format(", with the parameters of {} people in turn", reaching.people.size()));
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
  const auto radius = [](double size) { return degrees_text(radius_of(size)); };
  const auto angle = [](double rotation) { return fmt::format("{:.4g}°", rotation); };
  const char* const rewarded = reaching.sees_cursor() ? "reward and cursor" : "reward";
  const char* const feedback = reaching.learns_from_reward() ? rewarded : "cursor";
  std::vector<std::vector<std::string>> rows;
  rows.reserve(reaching.experiment.phases.size());
  for (const sim::Phase& phase : reaching.experiment.phases) {
    rows.push_back({reaching.phase_names[rows.size()], fmt::format("{:.0f}", phase.stop.trials),
                    ramp_text(phase.shaping, phase.shaping.rotation, phase.rotation, angle),
                    std::to_string(phase.presented.size()),
                    ramp_text(phase.shaping, phase.shaping.target_size, phase.target_size, radius),
                    phase.feedback ? feedback : "none"});
  }
  draft.table({"phase", "trials", "rotation", "targets", "target's radius", "feedback"}, rows);
}

}  // namespace reachlab::study
