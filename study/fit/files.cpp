#include "study/fit/files.hpp"

#include <fmt/format.h>

#include <cmath>
#include <reachlab/core/internal/values.hpp>

#include "study/fit/free_run.hpp"
#include "study/fit/reading.hpp"

namespace reachlab::study::fitting {
namespace {

std::vector<std::string> columns_of(std::string_view header) {
  const std::vector<std::string_view> names = split(header, ',');
  return {names.begin(), names.end()};
}

// Without an estimate its interval is left out too.
std::vector<Cell> with_estimate(std::vector<Cell> row, const fit::Estimate& estimate) {
  for (const double number : {estimate.value, estimate.low, estimate.high}) {
    row.emplace_back(std::isnan(estimate.value) ? plots::missing : number);
  }
  return row;
}

void each_prediction(const Results& results, const plots::TakeRow& take) {
  std::vector<Cell> row(5 + results.models.size());
  for (std::size_t i = 0; i < results.outcomes.size(); ++i) {
    const table::Person& person = results.table.people[i];
    row[0] = person.name;
    for (std::size_t k = 0; k < person.trials.size(); ++k) {
      row[1] = count_cell(k + 1);
      row[2] = person.numbers[k];
      row[3] = person.trials[k].target;
      row[4] = person.trials[k].hand_angle.value_or(plots::missing);
      std::ranges::transform(results.outcomes[i], row.begin() + 5, [&](const Outcome& outcome) {
        return outcome.fit ? outcome.fit->predictions[k] : plots::missing;
      });
      take(row);
    }
  }
}

// The row's start is the subject and the model.
void each_outcome(const Results& results,
                  const std::function<void(std::vector<Cell>, const Outcome&)>& take) {
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    for (std::size_t model = 0; model < results.models.size(); ++model) {
      take({results.table.people[person].name, results.models[model]->name},
           results.outcomes[person][model]);
    }
  }
}

void each_fit(const Results& results, const plots::TakeRow& take) {
  each_outcome(results, [&](std::vector<Cell> row, const Outcome& outcome) {
    if (const std::optional<fit::Fit>& fitted = outcome.fit) {
      row.insert(row.end(), {count_cell(fitted->observations), fitted->log_likelihood,
                             fitted->bic(), fitted->sum_of_squares, fitted->r_squared});
    } else {
      row.insert(row.end(), 5, plots::missing);
    }
    row.insert(row.end(), {outcome.status(), outcome.note()});
    take(row);
  });
}

void each_parameter(const Results& results, const plots::TakeRow& take) {
  each_outcome(results, [&](const std::vector<Cell>& start, const Outcome& outcome) {
    if (outcome.fit) {
      for (const fit::Parameter& each : outcome.fit->parameters) {
        take(with_estimate({start[0], start[1], each.name}, each.estimate));
      }
    }
  });
}

Json group_json(const Results& results, std::size_t model) {
  Json group = Json::object();
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    Json& entry = group[parameter.name];
    entry = {{"people", parameter.people.size()},
             {"median", parameter.quantile(0.5)},
             {"quartiles", {parameter.quantile(0.25), parameter.quantile(0.75)}}};
    if (const auto mean = parameter.weighted_mean();
        mean && results.models[model]->has_free_gains()) {
      entry["weighted_mean"] = {{"estimate", mean->value},
                                {"low", mean->low},
                                {"high", mean->high},
                                {"people", parameter.weighable.size()}};
    }
  }
  return group;
}

Json recovery_json(const Results& results, const Recovery& recovery) {
  Json json{{"simulations", recovery.people.size()}};
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    json["chosen"][results.models[model]->name] = recovery.chosen[model];
  }
  for (const RecoveredParameter& parameter : recovery.parameters) {
    json["parameters"][parameter.name] = {
        {"coverage", parameter.coverage()},
        {"correlation", parameter.correlation()},
        {"median_error", parameter.median_error()},
        {"median_absolute_error", parameter.median_absolute_error()}};
  }
  return json;
}

}  // namespace

void add_fit_tables(const std::shared_ptr<const Results>& results, Draft& draft) {
  const auto add = [&](std::string name, std::vector<std::string> columns,
                       void (*rows)(const Results&, const plots::TakeRow&)) {
    draft.data(
        {.name = std::move(name),
         .columns = std::move(columns),
         .for_each_row = [results, rows](const plots::TakeRow& take) { rows(*results, take); }});
  };
  std::vector<std::string> columns{"subject", "position", "trial", "target_angle", "hand_angle"};
  std::ranges::transform(results->models, std::back_inserter(columns), &KnownModel::name);
  add("fits", columns_of(fits_header), each_fit);
  add("parameters", columns_of(parameters_header), each_parameter);
  add("predictions", columns, each_prediction);
}

void add_recovery_tables(const Results& results, std::span<const Recovery> recoveries,
                         Draft& draft) {
  std::vector<std::vector<Cell>> recovered;
  std::vector<std::vector<Cell>> confusion;
  for (std::size_t model = 0; model < recoveries.size(); ++model) {
    const Recovery& recovery = recoveries[model];
    const std::string& name = results.models[model]->name;
    for (const RecoveredParameter& parameter : recovery.parameters) {
      for (std::size_t i = 0; i < parameter.truths.size(); ++i) {
        const std::size_t simulation = parameter.simulations[i];
        recovered.push_back(
            with_estimate({results.table.people[recovery.people[simulation]].name, name,
                           count_cell(simulation + 1), parameter.name, parameter.truths[i]},
                          parameter.estimates[i]));
      }
    }
    for (std::size_t chosen = 0; chosen < recoveries.size(); ++chosen) {
      confusion.push_back(
          {name, results.models[chosen]->name, count_cell(recovery.chosen[chosen])});
    }
  }
  draft.data(plots::table_of(
      "recovery",
      {"subject", "model", "simulation", "parameter", "truth", "estimate", "low", "high"},
      std::move(recovered)));
  draft.data(plots::table_of("confusion", {"simulated", "chosen", "count"}, std::move(confusion)));
}

Json summary_of(const Results& results, std::span<const Recovery> recoveries) {
  Json summary{{"read", reading_json(results.table)}, {interference_field, true}};
  const std::vector<ModelTotal> totals = totals_of(results);
  for (std::size_t model = 0; model < totals.size(); ++model) {
    Json& entry = summary["models"][results.models[model]->name];
    entry = {{"bic", totals[model].bic},
             {"best_for", totals[model].best_for},
             {"statuses", totals[model].statuses},
             {"parameters", group_json(results, model)}};
    if (!recoveries.empty()) {
      entry["recovery"] = recovery_json(results, recoveries[model]);
    }
  }
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    if (const double r_squared = median_free_r_squared(results, model); std::isfinite(r_squared)) {
      summary[free_run_field][results.models[model]->name] = r_squared;
    }
  }
  return summary;
}

}  // namespace reachlab::study::fitting
