#include "study/fit/curves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/fit/averager.hpp"
#include "study/fit/wording.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study::fitting {
namespace {

using plots::Style;

constexpr std::size_t most_person_points = 1000;

// `ranking` has the best model first.
void add_models(plots::Panel& panel, const Results& results,
                const std::vector<std::size_t>& ranking, const Averager& averager) {
  for (std::size_t rank = ranking.size(); rank-- > 0;) {
    plots::Series line =
        series_for(results, ranking[rank], rank == 0 ? Style::line : Style::dashed);
    line.name = line.label;
    line.label += rank == 0 && ranking.size() > 1 ? " (lowest BIC)" : "";
    line.data = averager.course(ranking[rank], [](const Outcome& outcome) -> const auto& {
      return outcome.fit->predictions;
    });
    panel.series.push_back(std::move(line));
  }
}

// What a reader must know about who was averaged with whom.
std::string averaging_text(const Results& results, const std::vector<Cohort>& cohorts) {
  bool mirrored = false;
  bool uneven = false;
  std::size_t people = 0;
  for (const Cohort& cohort : cohorts) {
    const auto length = [&](const Member& member) {
      return results.table.people[member.person].trials.size();
    };
    for (const Member& member : cohort.members) {
      mirrored = mirrored || member.sign < 0;
      uneven = uneven || length(member) != length(cohort.members.front());
    }
    people += cohort.members.size();
  }
  std::string text;
  for (const auto& [applies, sentence] :
       {std::pair(cohorts.size() > 1, " Each schedule of rotations and clamps has its own panel."),
        std::pair(cohorts.back().pooled,
                  " A pooled mean mixes schedules, and so is no one's learning curve."),
        std::pair(mirrored,
                  " People whose first rotation or clamp is negative are mirrored, so that "
                  "opposite turns do not cancel."),
        std::pair(uneven, " Some people have fewer trials, so the last means are of fewer people."),
        std::pair(people < results.outcomes.size(),
                  " People to whom some model could not be fitted are left out.")}) {
    text += applies ? sentence : "";
  }
  return text;
}

}  // namespace

plots::Series series_for(const Results& results, std::size_t model, Style style) {
  // The palette's seventh is the goal's.
  std::vector<int> free{1, 0, 2, 3, 4, 5};
  std::stable_partition(free.begin(), free.end(), [&](int colour) {
    return std::ranges::count(results.models, std::optional(colour), &KnownModel::colour) == 0;
  });
  const auto earlier = std::ranges::count(std::span(results.models).first(model),
                                          std::optional<int>(), &KnownModel::colour);
  const ModelRef& known = results.models[model];
  return {.label = known->name,
          .style = style,
          .colour = known->colour.value_or(free.at(earlier % free.size()))};
}

plots::Figure group_figure(const Results& results) {
  const std::vector<Cohort> cohorts = cohorts_of(results);
  if (cohorts.empty()) {
    return {};
  }
  const std::vector<std::size_t> ranking = ranking_of(totals_of(results));
  plots::Figure figure{.title = "The group's hand angles against each model"};
  std::string perturbations;
  for (const Cohort& cohort : cohorts) {
    const Averager averager(results, cohort.members, most_group_points);
    plots::Panel& panel = figure.panels.emplace_back(averager.empty_panel());
    panel.title = cohort_title(cohort, cohorts.size() == 1);
    panel.height = cohorts.size() == 1 ? 1.15 : 0.8;
    const std::vector<plots::Datum> hands = averager.data(&fit::Trial::hand_angle);
    panel.series = {{"", Style::band, plots::grey, hands, "standard error"}};
    perturbations = std::max(perturbations, add_perturbations(panel, averager));
    panel.series.push_back({"mean hand angle", Style::dots, plots::grey, hands});
    add_models(panel, results, ranking, averager);
  }
  figure.caption = fmt::format(
      "Dots are the mean hand angle over people, whatever the target, and the grey band is ± one "
      "standard error between them. Coloured lines are the means of each person's own fitted "
      "predictions{}.{}{} {} The models are judged on each person's single trials, so they can "
      "differ there and look alike here.",
      ranking.size() > 1
          ? ": solid for the model with the lowest summed BIC, and dashed for the others"
          : "",
      perturbations, averaging_text(results, cohorts), prediction_text(results));
  return figure;
}

plots::Figure person_figure(const Results& results, std::size_t person) {
  const Averager averager(results, {{.person = person, .sign = 1}}, most_person_points);
  plots::Panel panel = averager.empty_panel();
  panel.height = 0.8;
  const std::string perturbations = add_perturbations(panel, averager);
  const auto hands = [&](bool rewarded) {
    return averager.data([&](const fit::Trial& trial) {
      return (averager.single_trials() && trial.reward >= 0.5) == rewarded ? trial.hand_angle
                                                                           : std::nullopt;
    });
  };
  add_unless_blank(panel, {"hand", Style::dots, plots::grey, hands(false)});
  add_unless_blank(panel, {"hand, rewarded", Style::dots, plots::black, hands(true)});
  const std::vector<std::size_t> ranking = results.ranking_for(person);
  add_models(panel, results, ranking, averager);
  return {.title = "Subject " + table::shortened(results.table.people[person].name, 50) +
                   ": data and predictions",
          .panels = {panel},
          .caption =
              fmt::format("Dots are this person's hand angles. {}{}",
                          ranking.size() > 1 ? "Coloured lines are the models' predictions: solid "
                                               "for this person's best, and dashed for the others."
                                             : "The coloured line is the model's prediction.",
                          perturbations)};
}

}  // namespace reachlab::study::fitting
