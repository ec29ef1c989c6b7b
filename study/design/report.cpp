#include "study/design/report.hpp"

#include <fmt/format.h>

#include "study/design/export.hpp"
#include "study/design/figures.hpp"
#include "study/design/people.hpp"
#include "study/design/wording.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

Json success_json(const Finding& finding) {
  return {{"success_rate", finding.score.success_rate()},
          {"interval", finding.interval},
          {"simulation_interval", finding.score.interval()},
          {"share_learned", finding.score.learned_sum / finding.score.learners}};
}

Json json_of(const Problem& problem, const Finding& finding) {
  Json json{{"kind", finding.kind}, {"description", recipe_of(problem, finding.schedule)}};
  json.update(success_json(finding));
  json.update({{"learners", finding.score.learners},
               {"arrival_rate", finding.score.arrivals / finding.score.learners}});
  const sim::Shaping& schedule = finding.schedule;
  if (schedule.rotation) {
    json["ramp"] = {{"from", schedule.rotation->from}, {"step", schedule.rotation->step}};
    json["ramp"].update(schedule.every > 0 ? Json{{"every", schedule.every}}
                                           : Json{{"reward_level", schedule.reward_level},
                                                  {"averaging_rate", schedule.averaging_rate}});
  }
  for (std::size_t i = 0; i < misjudgements.size(); ++i) {
    json["sensitivity"][misjudgements[i].name] = finding.if_off[i].success_rate();
  }
  return json;
}

void show_scores(const Advice& advice, Draft& draft) {
  std::vector<std::vector<std::string>> rows{{"schedule", "succeed",
                                              advice.pilot ? "95% over people" : "95% interval",
                                              "learned", "ramp ends", "recipe"}};
  for (const Finding& finding : advice.findings) {
    const Score& seen = finding.score;
    rows.push_back({title_of(finding), percent(seen.success_rate()), interval_text(advice, finding),
                    whole_percent(seen.learned_sum / seen.learners),
                    percent(seen.arrivals / seen.learners),
                    recipe_of(advice.problem, finding.schedule)});
  }
  draft.heading("The schedules compared");
  draft.table_and_brief(rows);
  draft.paragraph(fmt::format(
      "The aim is the reach without its noise. “Learned” is the mean share of the rotation that "
      "the "
      "final aim makes up for, and “ramp ends” the share of learners who get to the full rotation. "
      "Each schedule is scored on {} simulated learners that the search never saw. {} "
      "A running reward restarts from 0 at each step.",
      advice.best().score.learners,
      advice.pilot
          ? "The interval is for all people of whom the pilot's are a random sample, and allows "
            "that they are more alike than their noisy fits. It holds no doubt about the model."
          : "The interval holds only the error of that simulation, and no doubt about the "
            "model, its parameters or the people you will test."));
}

void show_sensitivity(const Advice& advice, Draft& draft) {
  std::vector<std::vector<std::string>> rows{{"success if"}};
  for (const Misjudgement& each : misjudgements) {
    rows.push_back({each.name});
  }
  for (const Finding& finding : advice.findings) {
    rows[0].push_back(title_of(finding));
    for (std::size_t i = 0; i < misjudgements.size(); ++i) {
      rows[i + 1].push_back(percent(finding.if_off[i].success_rate()));
    }
  }
  draft.heading("If the learners are not as assumed");
  draft.paragraph("The same schedules and the same tolerance, with one parameter changed.");
  draft.table_and_brief(rows);
}

std::string table_text(const Advice& advice) {
  const Finding& fixed = advice.best_fixed();
  if (&fixed == &advice.best()) {
    return "schedule.csv has that schedule, with a row for each trial.";
  }
  return fmt::format(
      "A ramp that waits for rewards cannot be written down in advance. So schedule.csv has the "
      "best "
      "one that can, with a row for each trial; under it {} succeed.",
      percent(fixed.score.success_rate()));
}

}  // namespace

void report_design(const Advice& advice, Draft& draft, Json& summary) {
  const Problem& problem = advice.problem;
  const Finding& best = advice.best();
  summary.update(success_json(best));
  summary.update(
      {{"best", best.kind},
       {"works", best.works()},
       {"tolerance", problem.tolerance().degrees},
       {"criterion", problem.criterion()},
       {"interval_holds", advice.pilot ? "people" : "simulation"},
       {"warnings", advice.pilot ? advice.pilot->warnings : std::vector<std::string>()}});
  summary["schedule_csv"] = advice.best_fixed().kind;
  draft.answer(design_answer(advice) + "\n" + table_text(advice));
  draft.data(schedule_table(advice));
  draft.figure("schedule", schedule_figure(problem, advice.findings, best, advice.seed));
  draft.heading("Learning");
  draft.figure("schedules", learning_figure(problem, advice.findings, best, advice.seed));
  show_scores(advice, draft);
  if (advice.pilot) {
    report_people(advice, draft, summary);
  }
  show_sensitivity(advice, draft);
  draft.heading("What was searched");
  draft.paragraph(method_text(advice));

  const std::string experiment = experiment_toml(advice);
  draft.file("experiment.toml", experiment);
  draft.listing("experiment.toml, for 'reachlab simulate'", experiment);
  for (const Finding& finding : advice.findings) {
    summary["schedules"].push_back(json_of(problem, finding));
  }
}

}  // namespace reachlab::study
