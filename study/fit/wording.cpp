#include "study/fit/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "study/fit/free_run.hpp"

namespace reachlab::study::fitting {
namespace {

// A smaller difference in BIC is customarily taken to mean little.
constexpr double telling_bic = 2;

std::string contest_text(const Results& results, const std::vector<ModelTotal>& totals,
                         std::size_t people) {
  const std::vector<std::size_t> ranking = ranking_of(totals);
  const auto name = [&](std::size_t model) { return results.models[model]->name; };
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

// A user's model may lose only because its bounds are too tight.
std::string bounds_text(const Results& results) {
  std::string text;
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    const auto bounded =
        static_cast<std::size_t>(std::ranges::count_if(results.outcomes, [&](const auto& row) {
          return row[model].fit && row[model].fit->at_bound;
        }));
    if (results.models[model]->defined_by_user && bounded > 0) {
      text += fmt::format(
          " For {}, “{}” has a parameter at a bound, so wider bounds might let it fit better.",
          table::people_text(bounded), results.models[model]->name);
    }
  }
  return text;
}

}  // namespace

std::string prediction_text(const Results& results) {
  std::vector<std::string> free;
  for (const ModelRef& model : results.models) {
    if (model->likelihood->runs_free) {
      free.push_back(model->name);
    }
  }
  if (free.size() == results.models.size()) {
    return fmt::format("{} model runs on its own predictions, and never sees the observed hand.",
                       free.size() == 1 ? "The" : "Each");
  }
  const std::string ahead =
      "A prediction looks one trial ahead and may use the person's earlier reaches, which helps it "
      "to follow the data.";
  return free.empty()
             ? ahead
             : fmt::format("{} But {} never {} the observed hand, which alone can lower {} R².",
                           ahead, fmt::join(free, " and "), free.size() == 1 ? "sees" : "see",
                           free.size() == 1 ? "its" : "their");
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
                results.models[0]->name, table::people_text(people));
  std::map<std::string, double> alone;
  for (std::size_t model = 0; model < totals.size(); ++model) {
    if (const double r_squared = median_free_r_squared(results, model); std::isfinite(r_squared)) {
      alone[results.models[model]->name] = r_squared;
    }
  }
  const std::size_t best = ranking_of(totals).front();
  const std::string rival = better_alone_text(alone, results.models[best]->name);
  return opening + quality_text(results, best) + bounds_text(results) +
         (rival.empty() ? "" : " " + rival);
}

}  // namespace reachlab::study::fitting
