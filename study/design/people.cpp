#include "study/design/people.hpp"

#include <fmt/format.h>

#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

// Each person's chance under the best schedule, were their learning rate at that end.
std::vector<double> chances_at(const Advice& advice, sim::Learner PilotPerson::*end) {
  Problem problem = advice.problem;
  for (std::size_t i = 0; i < problem.learners.size(); ++i) {
    problem.learners[i].learning_rate = (advice.pilot->people[i].*end).learning_rate;
  }
  return score(problem, advice.best().schedule, advice.best().score.learners, advice.seed, "final")
      .chances;
}

}  // namespace

void report_people(const Advice& advice, Draft& draft, Json& summary) {
  const Pilot& pilot = *advice.pilot;
  const std::vector<double> slow = chances_at(advice, &PilotPerson::low);
  const std::vector<double> fast = chances_at(advice, &PilotPerson::high);
  std::vector<std::vector<Cell>> file;
  std::vector<std::vector<std::string>> rows{
      {"person", "chance", "noise", "learning rate [95%]", "chance at those two ends", "fit"}};
  for (std::size_t i = 0; i < pilot.people.size(); ++i) {
    const PilotPerson& person = pilot.people[i];
    const sim::Learner& learner = person.learner;
    const double chance = advice.best().score.chances[i];
    file.push_back({person.name, pilot.model->name, person.status, to_degrees(learner.noise),
                    to_degrees(learner.motor_noise),
                    person.has_rate ? learner.learning_rate : plots::missing, learner.tuning.width,
                    chance, slow[i], fast[i]});
    for (const Finding& finding : advice.findings) {
      file.back().emplace_back(finding.score.chances[i]);
    }
    rows.push_back({table::shortened(person.name, 24), whole_percent(chance),
                    degrees_text(to_degrees(learner.noise)),
                    person.has_rate
                        ? fmt::format("{:.2f} [{:.2f}, {:.2f}]", learner.learning_rate,
                                      person.low.learning_rate, person.high.learning_rate)
                        : "none: does not explore",
                    person.has_rate ? whole_percent(slow[i]) + ", " + whole_percent(fast[i]) : "–",
                    table::shortened(person.status, 50)});
  }
  const std::vector<std::string> columns{"subject",
                                         "model",
                                         "status",
                                         "noise_deg",
                                         "motor_noise_deg",
                                         "learning_rate",
                                         "tuning_width",
                                         "success_rate",
                                         "success_at_low_rate",
                                         "success_at_high_rate",
                                         "success_none",
                                         "success_fixed",
                                         "success_reward"};
  for (const std::string& name : pilot.left_out) {
    file.push_back({name, pilot.model->name, "left out"});
    file.back().resize(columns.size(), plots::missing);
  }
  draft.data(plots::table_of("people", columns, std::move(file)));

  draft.heading("Each person's chance");
  draft.paragraph(fmt::format(
      "The chance is the share of {} with that person's fitted parameters who succeed under the "
      "schedule given above. The fits are uncertain, so it is also shown at both ends of the "
      "learning rate's interval, with the noises as fitted. people.csv has the other schedules "
      "too.",
      counted(advice.best().score.learners / static_cast<double>(pilot.people.size()),
              "simulated learner")));
  constexpr std::size_t most_in_brief = 40;
  draft.table_and_brief(rows, most_in_brief);
  const std::optional<std::size_t> doubtful = pilot.not_identified();
  summary.update({{"model", pilot.model->name},
                  {"why_this_model", pilot.why_this_model},
                  {"people", pilot.people.size()},
                  {"not_identified", doubtful ? Json(*doubtful) : Json()},
                  {"left_out", pilot.left_out}});
}

}  // namespace reachlab::study
