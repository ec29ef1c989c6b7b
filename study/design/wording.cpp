#include "study/design/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "study/table/table.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

std::string task_text(const Problem& problem) {
  return fmt::format(
      "a rotation of {:.4g}° in {}, with {} of radius {}", problem.task.rotation,
      counted(problem.task.stop.trials, "trial"),
      problem.targets.size() == 1
          ? fmt::format("a {}", problem.shape_name())
          : counted(static_cast<double>(problem.targets.size()), problem.shape_name()),
      degrees_text(radius_of(problem.task.target_size)));
}

std::string verdict_text(const Advice& advice) {
  const std::string task = task_text(advice.problem);
  const Finding& best = advice.best();
  const std::string instruction = instruction_for(advice.problem, best.schedule);
  if (needs_no_learning(advice.problem.task, advice.problem.tolerance())) {
    return fmt::format(
        "This search cannot tell which schedule teaches {}, because the tolerance is too wide. By "
        "it, the best is this: {}",
        task, instruction);
  }
  if (!best.works()) {
    const bool hopeless = best.score.success_rate() < 0.01;
    return fmt::format(
        "No schedule works{} for {}: none that was tried brings even half of {} to the goal.{}{}",
        best.interval.second >= 0.5 ? " reliably" : "", task,
        advice.pilot ? "the pilot's people" : "the learners",
        best.score.learned_sum > 0.01 * best.score.learners || !advice.pilot
            ? " Allow more trials, a smaller rotation or a larger target."
            : "",
        hopeless ? "" : " The best of them is this: " + instruction);
  }
  return best.schedule.rotation
             ? fmt::format("For {}, this is the best schedule of those tried: {}", task,
                           instruction)
             : fmt::format(
                   "For {}, no ramp that was tried scores higher than an abrupt rotation. {}", task,
                   instruction);
}

std::string people_sentence(const Advice& advice) {
  const Finding& best = advice.best();
  const std::size_t people = best.score.chances.size();
  const auto [least, most] = std::ranges::minmax(best.score.chances);
  const std::string spread = whole_percent(least) == whole_percent(most)
                                 ? ""
                                 : fmt::format(", whose own chances run from {} to {}",
                                               whole_percent(least), whole_percent(most));
  return fmt::format(
      " That is for {} of the pilot{}. Among others like them, the share may be anywhere from {} "
      "(95% interval over people).",
      table::people_text(people), spread, interval_text(advice, best));
}

std::string outcome_text(const Advice& advice) {
  const Finding& best = advice.best();
  const Finding& unshaped = advice.findings.front();
  const Score& seen = best.score;
  std::string text = fmt::format(
      "In simulation, {} of model learners succeed under the best schedule{}.",
      percent(seen.success_rate()),
      &best == &unshaped ? ""
                         : fmt::format(", against {} with the full rotation from the start",
                                       percent(unshaped.score.success_rate())));
  if (advice.pilot) {
    text += people_sentence(advice);
  }
  return fmt::format(
      "{} {} On average they learn {} of the rotation, and {} of trials are rewarded.", text,
      advice.problem.criterion(), whole_percent(seen.learned_sum / seen.learners),
      percent(seen.reward_sum / seen.learners));
}

std::string frailty_text(const Finding& best) {
  const auto worst = std::ranges::min_element(best.if_off, {}, &Score::success_rate);
  const bool frail = worst->success_rate() < best.score.success_rate() - 0.05;
  return frail ? fmt::format("Real people may differ: with the {}, only {} succeed.",
                             misjudgements.at(worst - best.if_off.begin()).name,
                             percent(worst->success_rate()))
               : "Real people may differ.";
}

std::string pilot_text(const Pilot& pilot) {
  const std::optional<std::size_t> doubtful = pilot.not_identified();
  if (!doubtful) {
    return pilot.why_this_model +
           " Without fits.csv it is not known how many fits were not identified.";
  }
  if (*doubtful == 0) {
    return pilot.why_this_model + " All its fits are identified.";
  }
  return fmt::format(
      "{} Of its {}, {} not identified{}.", pilot.why_this_model,
      counted(static_cast<double>(pilot.people.size() + pilot.left_out.size()), "fit"),
      fmt::format("{} {}", *doubtful, *doubtful == 1 ? "is" : "are"),
      *doubtful > pilot.left_out.size() ? ", so those people's chances are doubtful" : "");
}

}  // namespace

std::string title_of(const Finding& finding) {
  if (finding.kind == "none") {
    return "no shaping";
  }
  return finding.kind == "fixed" ? "best fixed ramp" : "best ramp on reward";
}

std::string recipe_of(const Problem& problem, const sim::Shaping& schedule) {
  if (!schedule.rotation) {
    return "the full rotation from the first trial";
  }
  const std::string steps =
      fmt::format("from {}°, {}°", schedule.rotation->from, schedule.rotation->step);
  if (schedule.every > 0) {
    return fmt::format("{} every {}", steps,
                       schedule.every == 1 ? "trial" : fmt::format("{} trials", schedule.every));
  }
  return schedule.reward_level <= schedule.averaging_rate && problem.targets.size() == 1
             ? steps + " after each reward"
             : fmt::format("{} when {} running reward (rate {}) reaches {}", steps,
                           problem.targets.size() == 1 ? "the" : "each target's",
                           schedule.averaging_rate, schedule.reward_level);
}

std::string instruction_for(const Problem& problem, const sim::Shaping& schedule) {
  const double full = problem.task.rotation;
  if (!schedule.rotation) {
    return fmt::format("Give the full rotation of {:.4g}° from the first trial.", full);
  }
  const std::string start =
      fmt::format("Start at a rotation of {}°, and go {}° further towards {:.4g}°",
                  schedule.rotation->from, schedule.rotation->step, full);
  if (schedule.every > 0) {
    const double steps = shaping_steps(experiment_for(problem, {}, schedule).phases[0]);
    return fmt::format("{} after every {}; the full rotation begins on trial {:.0f}.", start,
                       schedule.every == 1 ? "trial" : counted(schedule.every, "trial"),
                       steps * schedule.every + 1);
  }
  const bool several = problem.targets.size() > 1;
  if (schedule.reward_level <= schedule.averaging_rate && !several) {
    return start + " after each reward.";
  }
  // With several targets a rewarded one's mean can fall again while it waits for the others.
  return fmt::format(
      "{} whenever {} reaches {}. That mean restarts from 0 at each step, and each trial moves it "
      "{:.0f}% of the way to 1 if rewarded, or else to 0.",
      start,
      several ? "every target's own running mean of the reward" : "the running mean of the reward",
      schedule.reward_level, 100 * schedule.averaging_rate);
}

std::string interval_text(const Advice& advice, const Finding& finding) {
  const auto [low, high] = finding.interval;
  return advice.pilot
             ? fmt::format("{:.0f}% to {:.0f}%", std::floor(100 * low), std::ceil(100 * high))
             : percent(low) + " to " + percent(high);
}

std::string design_answer(const Advice& advice) {
  std::vector<std::string> paragraphs =
      advice.pilot ? advice.pilot->warnings : std::vector<std::string>();
  paragraphs.insert(paragraphs.end(),
                    {verdict_text(advice), outcome_text(advice),
                     advice.pilot ? pilot_text(*advice.pilot) : frailty_text(advice.best())});
  if (!advice.defaults_taken.empty()) {
    paragraphs.back() += fmt::format(" You gave no {}, so that is the default.",
                                     fmt::join(advice.defaults_taken, " and no "));
  }
  return fmt::format("{}", fmt::join(paragraphs, "\n"));
}

std::string method_text(const Advice& advice) {
  const Problem& problem = advice.problem;
  std::string text = fmt::format(
      "Ramps with a fixed pace and ramps that wait for rewards were searched, for {} (ε = {:.4g}), "
      "from seed {}. "
      "The learner is the reward-driven network of Darshan et al. (2014){}. ",
      task_text(problem), problem.task.target_size, advice.seed,
      problem.learners.front().explore_after_miss ? ", but explores only after a miss" : "");
  if (!advice.pilot) {
    const sim::Learner& first = problem.learners.front();
    return text + (problem.learners.size() == 1
                       ? fmt::format("Its σ = {:.4g} and η̄ = {} are taken as exact.", first.noise,
                                     first.learning_rate)
                       : fmt::format("Its parameters are an even mix of {} kinds, taken as exact.",
                                     problem.learners.size()));
  }
  text +=
      "Each person's fitted parameters are taken as exact, and to hold at rotations that the pilot "
      "did not have. All start with their aim on the target. The schedule was chosen on these same "
      "people, which flatters it a little.";
  if (problem.task.target_shape == sim::TargetShape::disc) {
    text +=
        " A fit knows only angles, so the same noise is assumed along the reach. If only the "
        "direction counts in your task, give --target-shape wedge.";
  }
  return text;
}

}  // namespace reachlab::study
