#include "lab/fit/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reachlab::lab::fitting {
namespace {

// A smaller difference in BIC is customarily taken to mean little.
constexpr double telling_bic = 2;

std::string contest_text(const Results& results, const std::vector<ModelTotal>& totals,
                         std::size_t people) {
  const std::vector<std::size_t> ranking = ranking_of(totals);
  const auto name = [&](std::size_t model) { return fit::name_of(results.models[model]); };
  const ModelTotal& best = totals[ranking[0]];
  const double lead = totals[ranking[1]].bic - best.bic;
  std::string text = lead < telling_bic
                         ? fmt::format(
                               "The trials of {} do not tell the model “{}” from “{}”: the first "
                               "leads by only {:.1f} in BIC, "
                               "a score of fit that charges for each parameter.",
                               table::people_text(people), name(ranking[0]), name(ranking[1]), lead)
                         : fmt::format(
                               "Of the {} models tried, “{}” fits the trials of {} best. It leads "
                               "“{}” by {:.1f} in summed BIC, "
                               "a score of fit that charges for each parameter.",
                               totals.size(), name(ranking[0]), table::people_text(people),
                               name(ranking[1]), lead);
  if (people == 1) {
    return text;
  }
  text += fmt::format(" Person by person it is the best for {} of the {}", best.best_for, people);
  const auto favourite = std::ranges::max_element(totals, {}, &ModelTotal::best_for);
  if (favourite->best_for > best.best_for) {
    text +=
        fmt::format(", but “{}” is for {}", name(favourite - totals.begin()), favourite->best_for);
  }
  return text + '.';
}

std::string unestimated_text(const Results& results, std::size_t model) {
  std::vector<std::string> names;
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    if (parameter.people.empty()) {
      names.push_back(parameter.name);
    }
  }
  return names.empty()
             ? ""
             : fmt::format(" They say nothing about anyone's {}, so no estimate is given.",
                           fmt::join(names, " or "));
}

std::string quality_text(const Results& results, std::size_t model) {
  std::vector<double> r_squared;
  std::size_t doubtful = 0;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    if (results.best_model(person)) {
      const fit::Fit& fitted = *results.outcomes[person][model].fit;
      r_squared.push_back(fitted.r_squared);
      doubtful += fitted.identified ? 0 : 1;
    }
  }
  std::string text = fmt::format(
      " Its {}R² is {:.2f}, where 1 would predict every reach and 0 does no better than the "
      "person's mean.",
      r_squared.size() > 1 ? "median " : "",
      std::round(100 * quantile_of(r_squared, 0.5)) / 100 + 0.0);
  if (doubtful > 0) {
    text += fmt::format(" For {} the trials do not pin down all its parameters.",
                        table::people_text(doubtful));
  }
  text += unestimated_text(results, model);
  if (r_squared.size() < results.outcomes.size()) {
    text += fmt::format(" This leaves out {} for whom a fit failed.",
                        table::people_text(results.outcomes.size() - r_squared.size()));
  }
  return text;
}

}  // namespace

std::string_view definition_of(fit::Model model) {
  constexpr std::array<std::string_view, fit::all_models.size()> definitions{
      "Nothing is learned: reaches scatter around one fixed aim (initial_aim) with a standard "
      "deviation (noise).",
      "Reaches scatter around the aim (noise), and a reward moves the aim a share of the way "
      "(learning_rate) to the "
      "reach that earned it, as in Darshan et al. (2014).",
      "A reward moves the aim by a share (learning_rate) of that trial's exploration (noise), "
      "while further scatter "
      "(motor_noise) is not learned from.",
      "The learner explores (noise) except after a rewarded trial, keeps a share (learning_rate) "
      "of an exploration that "
      "is rewarded, and has further scatter (motor_noise) on every trial.",
      "Each error of the cursor corrects the aim at every target, by a share (gain) that is fitted "
      "freely for each "
      "separation from the trained target, as in Tanaka et al. (2009).",
      "On each trial the aim keeps a share of itself (retention), corrects a share of the cursor's "
      "error (learning_rate) "
      "and drifts (process_noise), and the hand scatters around it (motor_noise); other targets "
      "learn less with their "
      "distance (width), down to a least share (floor)."};
  return definitions.at(static_cast<std::size_t>(model));
}

std::string prediction_text(const Results& results) {
  const bool runs_free = std::ranges::count(results.models, fit::Model::state_space) > 0;
  if (runs_free && results.models.size() == 1) {
    return "The model runs on its own predictions, and never sees the observed hand.";
  }
  return std::string(
             "A prediction looks one trial ahead and may use the person's earlier reaches, which "
             "helps it to follow the data.") +
         (runs_free ? " But state-space never sees the observed hand, which alone can lower its R²."
                    : "");
}

std::string fit_answer(const Results& results) {
  const std::vector<ModelTotal> totals = totals_of(results);
  const std::size_t people = people_compared(totals);
  if (people == 0) {
    return "There is no one to whom all models could be fitted, so they cannot be compared.";
  }
  const std::string opening =
      totals.size() > 1
          ? contest_text(results, totals, people)
          : fmt::format(
                "One model, “{}”, was fitted to the trials of {}, so none was compared with it.",
                fit::name_of(results.models[0]), table::people_text(people));
  return opening + quality_text(results, ranking_of(totals).front());
}

}  // namespace reachlab::lab::fitting
