#include "study/design/export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "study/design/wording.hpp"
#include "study/draft.hpp"
#include "study/experiment/plan.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

// One number if all learners share it, and otherwise a list.
std::string values_toml(const Problem& problem,
                        const std::function<double(const sim::Learner&)>& value) {
  std::vector<double> values(problem.learners.size());
  std::ranges::transform(problem.learners, values.begin(), value);
  if (std::ranges::count(values, values.front()) == std::ssize(values)) {
    return fmt::to_string(values.front());
  }
  std::string list = "[";
  for (std::size_t i = 0; i < values.size(); ++i) {
    list += fmt::format("{}{},", i % 4 == 0 ? "\n  " : " ", values[i]);
  }
  return list + "\n]";
}

std::string rotation_toml(const sim::Shaping& schedule, double rotation) {
  if (!schedule.rotation) {
    return fmt::to_string(rotation);
  }
  return fmt::format("{{ from = {}, to = {}, step = {}, {} }}", schedule.rotation->from, rotation,
                     schedule.rotation->step,
                     schedule.every > 0
                         ? fmt::format("every = {}", schedule.every)
                         : fmt::format("reward_level = {}, averaging_rate = {}",
                                       schedule.reward_level, schedule.averaging_rate));
}

}  // namespace

plots::Table schedule_table(const Advice& advice) {
  const Problem& problem = advice.problem;
  sim::Phase phase = problem.task;
  phase.shaping = advice.best_fixed().schedule;
  std::vector<std::vector<Cell>> rows(static_cast<std::size_t>(phase.stop.trials));
  for (std::size_t trial = 0; trial < rows.size(); ++trial) {
    // Rounded, so that three steps of 0.1° read as 0.3°.
    const auto tidy = [](double degrees) { return std::round(1e9 * degrees) / 1e9; };
    rows[trial] = {count_cell(trial + 1),
                   problem.targets[trial % problem.targets.size()],
                   tidy(ramped_rotation(phase, trial)),
                   "none",
                   tidy(radius_of(phase.target_size)),
                   problem.shape_name()};
  }
  return plots::table_of(
      "schedule",
      {"trial", "target_angle", "rotation", "fb_visible", "reward_halfwidth_deg", "target_shape"},
      std::move(rows));
}

std::string experiment_toml(const Advice& advice) {
  const Problem& problem = advice.problem;
  std::string text = fmt::format(
      "# The best schedule that 'reachlab design' found.\nformat = 1\nrealizations = {}\n",
      advice.best().score.learners);
  if (problem.given_tolerance) {
    text += fmt::format("tolerance = {}\n", *problem.given_tolerance);
  }
  text += fmt::format(
      "\n[learner]{}\nmodel = \"{}\"\nnoise = {}\nmotor_noise = {}\nlearning_rate = "
      "{}\ntuning_width = {}\n",
      problem.learners.size() > 1 ? "  # a list has a value for each person" : "",
      problem.learners.front().explore_after_miss ? "explore-after-miss" : "reward",
      values_toml(problem, &sim::Learner::noise), values_toml(problem, &sim::Learner::motor_noise),
      values_toml(problem, &sim::Learner::learning_rate),
      values_toml(problem, [](const sim::Learner& each) { return each.tuning.width; }));
  text += fmt::format(
      "\n[task]\ntargets = [{}]\ntarget_size = {}\ntarget_shape = \"{}\"\n\n[[phase]]\nname = "
      "\"{}\"\ntrials = {}\n",
      fmt::join(problem.targets, ", "), problem.task.target_size, problem.shape_name(),
      designed_phase_name, problem.task.stop.trials);
  for (const Finding& finding : advice.findings) {
    text +=
        fmt::format("{}rotation = {}  # {}: {} succeed\n", &finding == &advice.best() ? "" : "# ",
                    rotation_toml(finding.schedule, problem.task.rotation), title_of(finding),
                    percent(finding.score.success_rate()));
  }
  return text;
}

}  // namespace reachlab::study
