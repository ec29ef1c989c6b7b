#include "lab/design/people.hpp"

#include <fmt/format.h>

#include <reachlab/plots/text.hpp>

#include "lab/table/cells.hpp"
#include "lab/words.hpp"

namespace reachlab::lab {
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

void report_people(const Advice& advice, Output& output, Json& summary) {
  const Pilot& pilot = *advice.pilot;
  const std::vector<double> slow = chances_at(advice, &PilotPerson::low);
  const std::vector<double> fast = chances_at(advice, &PilotPerson::high);
  std::string file =
      "subject,model,status,noise_deg,motor_noise_deg,learning_rate,tuning_width,success_rate,"
      "success_at_low_rate,success_at_high_rate,success_none,success_fixed,success_reward\n";
  std::vector<std::vector<std::string>> rows{
      {"person", "chance", "noise", "learning rate [95%]", "chance at those two ends", "fit"}};
  for (std::size_t i = 0; i < pilot.people.size(); ++i) {
    const PilotPerson& person = pilot.people[i];
    const sim::Learner& learner = person.learner;
    const double chance = advice.best().score.chances[i];
    file += fmt::format("{},{},{},{},{},{},{},{},{},{}", plots::csv_cell(person.name),
                        fit::name_of(pilot.model), plots::csv_cell(person.status),
                        to_degrees(learner.noise), to_degrees(learner.motor_noise),
                        person.has_rate ? number_cell(learner.learning_rate) : "",
                        learner.tuning.width, chance, slow[i], fast[i]);
    for (const Finding& finding : advice.findings) {
      file += fmt::format(",{}", finding.score.chances[i]);
    }
    file += '\n';
    rows.push_back({table::shortened(person.name, 24), whole_percent(chance),
                    degrees_text(to_degrees(learner.noise)),
                    person.has_rate
                        ? fmt::format("{:.2f} [{:.2f}, {:.2f}]", learner.learning_rate,
                                      person.low.learning_rate, person.high.learning_rate)
                        : "none: does not explore",
                    person.has_rate ? whole_percent(slow[i]) + ", " + whole_percent(fast[i]) : "–",
                    table::shortened(person.status, 50)});
  }
  for (const std::string& name : pilot.left_out) {
    file +=
        fmt::format("{},{},left out,,,,,,,,,,\n", plots::csv_cell(name), fit::name_of(pilot.model));
  }
  output.write("people.csv", file);
  output.heading("Each person's chance");
  output.paragraph(fmt::format(
      "The chance is the share of {} with that person's fitted parameters who succeed under the "
      "schedule given above. The fits are uncertain, so it is also shown at both ends of the "
      "learning rate's interval, with the noises as fitted. people.csv has the other schedules "
      "too.",
      counted(advice.best().score.learners / static_cast<double>(pilot.people.size()),
              "simulated learner")));
  constexpr std::size_t most_printed = 40;
  output.table_and_print(rows, most_printed);
  const std::optional<std::size_t> doubtful = pilot.not_identified();
  summary.update({{"model", fit::name_of(pilot.model)},
                  {"why_this_model", pilot.why_this_model},
                  {"people", pilot.people.size()},
                  {"not_identified", doubtful ? Json(*doubtful) : Json()},
                  {"left_out", pilot.left_out}});
}

}  // namespace reachlab::lab
