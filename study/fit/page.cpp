#include "study/fit/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <reachlab/plots/internal/text.hpp>

#include "study/fit/curves.hpp"
#include "study/fit/figures.hpp"
#include "study/fit/wording.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study::fitting {
namespace {

constexpr std::size_t most_listed = 20;
constexpr std::size_t most_table_rows = 1000;

std::string rounded(double value) {
  if (std::isnan(value)) {
    return "–";
  }
  if (std::abs(value) >= 999.5 && std::abs(value) < 1e9) {
    return fmt::format("{:.0f}", value);
  }
  // Retentions differ in their fourth digit.
  return fmt::format("{:.{}g}", value, value > 0.99 && value < 1 ? 4 : 3);
}

std::string with_interval(const fit::Estimate& estimate) {
  if (std::isnan(estimate.value)) {
    return "has no estimate";
  }
  return fmt::format("{} [{}, {}]", rounded(estimate.value), rounded(estimate.low),
                     rounded(estimate.high));
}

std::string model_name(const Results& results, std::size_t model) {
  return results.models[model]->name;
}

void subheading(Draft& draft, std::string_view text) {
  draft.html(
      fmt::format("<h3 style=\"margin: 1.5rem 0 .5rem\">{}</h3>\n", plots::escape_html(text)));
}

// Long tables start closed.
void folding_table(Draft& draft, std::string_view title, TextRows rows) {
  draft.html(fmt::format("<details{}><summary>{}</summary>\n", rows.size() <= 25 ? " open" : "",
                         plots::escape_html(title)));
  const std::vector<std::string> header = rows.front();
  rows.erase(rows.begin());
  draft.table(header, std::move(rows));
  draft.html("</details>\n");
}

void figure_if_any(Draft& draft, const std::string& name, const plots::Figure& figure) {
  if (!figure.panels.empty()) {
    draft.figure(name, figure);
  }
}

TextRows bic_rows(const Results& results) {
  TextRows rows{{"Person", "Subject"}};
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    rows[0].push_back(model_name(results, model));
  }
  rows[0].emplace_back("Best");
  for (std::size_t i = 0; i < std::min(results.outcomes.size(), most_table_rows); ++i) {
    std::vector<std::string>& row = rows.emplace_back();
    row = {std::to_string(i + 1), table::shortened(results.table.people[i].name, 50)};
    for (const Outcome& outcome : results.outcomes[i]) {
      row.push_back(outcome.fit ? fmt::format("{:.1f}", outcome.fit->bic()) : "not fitted");
    }
    const std::optional<std::size_t> best = results.best_model(i);
    row.push_back(best ? model_name(results, *best) : "–");
  }
  return rows;
}

void describe_comparison(const Results& results, Draft& draft) {
  draft.heading("Which model fits best");
  const std::vector<ModelTotal> totals = totals_of(results);
  const std::size_t compared = people_compared(totals);
  if (totals.size() == 1) {
    draft.paragraph("One model was fitted. Name several in --model to compare them.");
  } else if (compared > 0) {
    draft.paragraph(
        fmt::format("BIC is summed over {}, and lower is better. It charges a model for each "
                    "parameter; a difference of less than "
                    "about 2 means little. The best of these models may still be a poor one, so "
                    "look at each person's predictions below.",
                    table::people_text(compared)));
  }
  const TextRows rows = comparison_rows(results);
  draft.table(rows.front(), {rows.begin() + 1, rows.end()});
  draft.paragraph(
      "At bound: an estimate lies at the end of its range, such as a learning rate of 0. Not "
      "identified: the data allow very different parameters, so do not interpret them. A parameter "
      "that has no effect on the predictions gets no estimate. Not "
      "converged: the search was stopped, and a better fit may exist.");
  if (totals.size() > 1 && compared > 0) {
    draft.figure("comparison", comparison_figure(results));
  }
  folding_table(draft,
                results.outcomes.size() > most_table_rows
                    ? fmt::format("BIC of the first {} people; fits.csv has all", most_table_rows)
                    : "Each person's BIC",
                bic_rows(results));
}

TextRows group_rows(const Results& results, std::size_t model) {
  const bool weighted = results.models[model]->has_free_gains();
  TextRows rows{{"Parameter", "People", "Median", "Quartiles"}};
  if (weighted) {
    rows[0].emplace_back("Inverse-variance mean of the identified fits [95%]");
  }
  for (const GroupParameter& each : group_parameters(results, model)) {
    rows.push_back({label_of(*results.models[model], each.name), std::to_string(each.people.size()),
                    rounded(each.quantile(0.5)),
                    each.people.empty() ? "–"
                                        : fmt::format("{} to {}", rounded(each.quantile(0.25)),
                                                      rounded(each.quantile(0.75)))});
    if (const std::optional<fit::Estimate> mean = each.weighted_mean(); weighted) {
      rows.back().push_back(mean ? with_interval(*mean) : "–");
    }
  }
  rows.resize(std::min(rows.size(), most_table_rows));
  return rows;
}

void describe_generalization(const Results& results, Draft& draft) {
  draft.heading("Generalization");
  bool any = false;
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    const plots::Figure figure = generalization_figure(results, model);
    figure_if_any(draft, "generalization-" + model_name(results, model), figure);
    any = any || !figure.panels.empty();
  }
  if (std::ranges::any_of(results.models, &KnownModel::defined_by_user)) {
    draft.paragraph("This section leaves out models of your own.");
  }
  draft.paragraph(any ? "Only the separations between the table's own targets were measured. "
                        "Between them, a curve shows what the model assumes."
                      : "None can be estimated: that takes several targets, and trials that a "
                        "model learns from.");
}

void describe_confusion(const Results& results, std::span<const Recovery> recoveries,
                        Draft& draft) {
  const auto simulations = static_cast<double>(recoveries[0].people.size());
  draft.paragraph(fmt::format(
      "The table says how often each model had the lowest BIC, to within {:.0f} points. A model "
      "that is seldom chosen for its own data cannot be ruled out by yours.",
      196 * std::sqrt(0.25 / simulations)));
  std::vector<std::string> header{"Simulated ↓, chosen →"};
  TextRows confusion;
  for (std::size_t model = 0; model < recoveries.size(); ++model) {
    header.push_back(model_name(results, model));
    confusion.push_back({header.back()});
    for (const std::size_t count : recoveries[model].chosen) {
      confusion.back().push_back(
          fmt::format("{:.0f}%", 100 * static_cast<double>(count) / simulations));
    }
  }
  draft.table(header, confusion);
}

std::vector<std::string> fit_row(const KnownModel& known, const Outcome& outcome) {
  const std::string& model = known.name;
  if (!outcome.fit) {
    return {model, "–", "–", "–", outcome.status() + ": " + outcome.note()};
  }
  std::vector<std::string> parameters;
  for (const fit::Parameter& each : outcome.fit->parameters) {
    // No-break spaces keep each on one line.
    std::string text;
    for (const char letter : label_of(known, each.name) + ' ' + with_interval(each.estimate)) {
      text += letter == ' ' ? "\u00a0" : std::string(1, letter);
    }
    parameters.push_back(text);
  }
  const std::string note = outcome.note();
  return {model, fmt::format("{:.1f}", outcome.fit->bic()),
          fmt::format("{:.2f}", std::round(100 * outcome.fit->r_squared) / 100 + 0.0),
          fmt::format("{}", fmt::join(parameters, "; ")),
          outcome.status() + (note.empty() ? "" : ": " + note)};
}

// Of the models that lost, and would lose to the same winner more often than win if they were true.
std::string not_ruled_out(const Results& results, std::span<const Recovery> recoveries) {
  const std::vector<std::size_t> ranking = ranking_of(totals_of(results));
  std::string text;
  for (std::size_t place = 1; place < recoveries.size(); ++place) {
    const std::size_t model = ranking[place];
    const Recovery& recovery = recoveries[model];
    if (recovery.chosen[ranking.front()] > recovery.chosen[model]) {
      text += fmt::format(
          "\nThese trials cannot rule out “{}”: BIC chose it for only {} of {} learners simulated "
          "from it.",
          model_name(results, model), recovery.chosen[model], recovery.people.size());
    }
  }
  return text;
}

}  // namespace

TextRows comparison_rows(const Results& results) {
  const std::vector<ModelTotal> totals = totals_of(results);
  const double least = std::ranges::min(totals, {}, &ModelTotal::bic).bic;
  TextRows rows{{"Model", "Summed BIC", "Above the best", "Best for", "Fits"}};
  for (std::size_t model = 0; model < totals.size(); ++model) {
    const ModelTotal& total = totals[model];
    std::vector<std::string> statuses;
    for (const auto& [status, count] : total.statuses) {
      statuses.insert(status == "ok" ? statuses.begin() : statuses.end(),
                      fmt::format("{} {}", count, status));
    }
    rows.push_back({model_name(results, model), fmt::format("{:.1f}", total.bic),
                    fmt::format("{:.1f}", total.bic - least), table::people_text(total.best_for),
                    fmt::format("{}", fmt::join(statuses, ", "))});
  }
  return rows;
}

std::vector<std::string> failures_of(const Results& results) {
  std::vector<std::string> failures;
  std::size_t unlisted = 0;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    const std::vector<Outcome>& row = results.outcomes[person];
    const auto failed = [](const Outcome& outcome) { return !outcome.fit; };
    const auto first = std::ranges::find_if(row, failed);
    if (first != row.end() && failures.size() == most_listed) {
      ++unlisted;
    } else if (first != row.end()) {
      failures.push_back(fmt::format(
          "subject {} is not fitted{}: {}", table::in_quotes(results.table.people[person].name),
          std::ranges::all_of(row, failed) ? "" : " by " + model_name(results, first - row.begin()),
          first->problem));
    }
  }
  if (unlisted > 0) {
    failures.push_back(fmt::format("{} more are not fitted; fits.csv says why", unlisted));
  }
  return failures;
}

void describe_answer(const Results& results, std::span<const Recovery> recoveries, Draft& draft) {
  draft.answer(fit_answer(results) + not_ruled_out(results, recoveries));
  for (const std::vector<std::string>& warnings : {results.table.warnings, failures_of(results)}) {
    for (const std::string& warning : warnings) {
      draft.warning(warning, ".");
    }
  }
  figure_if_any(draft, "group", group_figure(results));
  draft.heading("The models");
  std::vector<std::pair<std::string, std::string>> terms;
  terms.reserve(results.models.size());
  for (const ModelRef& model : results.models) {
    terms.emplace_back(model->name, model->likelihood->description);
  }
  draft.definitions(terms);
}

void describe_group(const Results& results, Draft& draft) {
  describe_comparison(results, draft);
  draft.heading("Parameters");
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    subheading(draft, model_name(results, model));
    if (const std::size_t doubtful = not_identified(results, model); doubtful > 0) {
      draft.alert(
          fmt::format("The fit is not identified for {}. Medians and quartiles include everyone "
                      "who has an estimate.",
                      table::people_text(doubtful)));
    }
    folding_table(draft, "Across people", group_rows(results, model));
    figure_if_any(draft, "parameters-" + model_name(results, model),
                  parameter_figure(results, model));
  }
  describe_generalization(results, draft);
}

void describe_recovery(const Results& results, std::span<const Recovery> recoveries, Draft& draft) {
  draft.heading("Can the fits be trusted?");
  if (recoveries.empty()) {
    draft.paragraph(
        "With --recover, this section shows whether your trials are enough to find the parameters "
        "and to tell the models apart. It needs someone to whom all models could be fitted.");
    return;
  }
  const auto simulations = static_cast<double>(recoveries[0].people.size());
  draft.paragraph(fmt::format(
      "Each model was simulated {} times, with people's fitted parameters and on their own trials, "
      "and fitted again. By chance alone, a coverage of 95% may then be off by {:.0f} points.",
      simulations, 196 * std::sqrt(0.95 * 0.05 / simulations)));
  if (recoveries.size() > 1) {
    describe_confusion(results, recoveries, draft);
  }
  for (std::size_t model = 0; model < recoveries.size(); ++model) {
    subheading(draft, model_name(results, model));
    TextRows rows{{"Parameter", "Correlation with the truth", "Median error",
                   "Median size of the error", "95% intervals that hold the truth"}};
    for (const RecoveredParameter& each : recoveries[model].parameters) {
      rows.push_back({label_of(*results.models[model], each.name), rounded(each.correlation()),
                      rounded(each.median_error()), rounded(each.median_absolute_error()),
                      fmt::format("{:.0f}% of {}", 100 * each.coverage(), each.truths.size())});
    }
    folding_table(draft, "Recovery of the parameters", rows);
    figure_if_any(draft, "recovery-" + model_name(results, model),
                  recovery_figure(results.models[model], recoveries[model]));
  }
}

void describe_people(const Results& results, std::size_t most, Draft& draft) {
  const std::size_t count = results.outcomes.size();
  draft.heading("Each person");
  draft.paragraph(
      prediction_text(results) +
      (std::ranges::any_of(results.models, &KnownModel::defined_by_user)
           ? ""
           : " Each target has its own aim, so a line may jump when the target changes."));
  if (count > most) {
    draft.paragraph(fmt::format(
        "These are the first {} of {}. The CSV files have everyone, and --show N draws more.", most,
        table::people_text(count)));
  }
  for (std::size_t person = 0; person < std::min(count, most); ++person) {
    const std::vector<Outcome>& outcomes = results.outcomes[person];
    draft.html(
        fmt::format("<article><h3>Person {}: subject <bdi>{}</bdi></h3>\n", person + 1,
                    plots::escape_html(table::shortened(results.table.people[person].name, 80))));
    if (std::ranges::any_of(outcomes, [](const Outcome& each) { return each.fit.has_value(); })) {
      draft.figure(fmt::format("person-{}", person + 1), person_figure(results, person));
    }
    TextRows rows;
    for (std::size_t model = 0; model < outcomes.size(); ++model) {
      rows.push_back(fit_row(*results.models[model], outcomes[model]));
    }
    draft.table({"Model", "BIC", "R²", "Estimates [95% interval]", "Status"}, rows);
    draft.html("</article>\n");
  }
}

}  // namespace reachlab::study::fitting
