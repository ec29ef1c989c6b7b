#include "lab/fit/files.hpp"

#include <fmt/format.h>

#include <cmath>
#include <reachlab/plots/files.hpp>
#include <reachlab/plots/text.hpp>

#include "lab/fit/reading.hpp"

namespace reachlab::lab::fitting {
namespace {

std::string estimate_cells(const fit::Estimate& estimate) {
  if (std::isnan(estimate.value)) {
    return ",,";
  }
  return fmt::format("{},{},{}", number_cell(estimate.value), number_cell(estimate.low),
                     number_cell(estimate.high));
}

void write_predictions(const Results& results, const Output& output) {
  plots::FileWriter file(output.path_for("predictions.csv"));
  std::string line = "subject,position,trial,target_angle,hand_angle";
  for (const fit::Model model : results.models) {
    line += fmt::format(",{}", fit::name_of(model));
  }
  file.write(line + '\n');
  const double none = std::nan("");
  for (std::size_t i = 0; i < results.outcomes.size(); ++i) {
    const table::Person& person = results.table.people[i];
    const std::string subject = plots::csv_cell(person.name);
    for (std::size_t k = 0; k < person.trials.size(); ++k) {
      line = fmt::format("{},{},{},{},{}", subject, k + 1,
                         std::isnan(person.numbers[k]) ? "" : fmt::to_string(person.numbers[k]),
                         person.trials[k].target,
                         number_cell(person.trials[k].hand_angle.value_or(none)));
      for (const Outcome& outcome : results.outcomes[i]) {
        line += ',' + number_cell(outcome.fit ? outcome.fit->predictions[k] : none);
      }
      file.write(line += '\n');
    }
  }
  file.close();
}

Json group_json(const Results& results, std::size_t model) {
  Json group = Json::object();
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    Json& entry = group[parameter.name];
    entry = {{"people", parameter.people.size()},
             {"median", parameter.quantile(0.5)},
             {"quartiles", {parameter.quantile(0.25), parameter.quantile(0.75)}}};
    if (const auto mean = parameter.weighted_mean();
        mean && results.models[model] == fit::Model::state_space) {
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
    json["chosen"][std::string(fit::name_of(results.models[model]))] = recovery.chosen[model];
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

void write_fits(const Results& results, const Output& output) {
  plots::FileWriter fits(output.path_for("fits.csv"));
  plots::FileWriter parameters(output.path_for("parameters.csv"));
  fits.write(fmt::format("{}\n", fits_header));
  parameters.write(fmt::format("{}\n", parameters_header));
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    for (std::size_t model = 0; model < results.models.size(); ++model) {
      const Outcome& outcome = results.outcomes[person][model];
      const std::string start =
          fmt::format("{},{}", plots::csv_cell(results.table.people[person].name),
                      fit::name_of(results.models[model]));
      std::string numbers = ",,,,";
      if (const std::optional<fit::Fit>& fitted = outcome.fit) {
        numbers = fmt::format("{},{},{},{},{}", fitted->observations, fitted->log_likelihood,
                              fitted->bic(), fitted->sum_of_squares, fitted->r_squared);
        for (const fit::Parameter& each : fitted->parameters) {
          parameters.write(
              fmt::format("{},{},{}\n", start, each.name, estimate_cells(each.estimate)));
        }
      }
      fits.write(fmt::format("{},{},{},{}\n", start, numbers, outcome.status(),
                             plots::csv_cell(outcome.note())));
    }
  }
  fits.close();
  parameters.close();
  write_predictions(results, output);
}

void write_recovery(const Results& results, std::span<const Recovery> recoveries,
                    const Output& output) {
  std::string recovered = "subject,model,simulation,parameter,truth,estimate,low,high\n";
  std::string confusion = "simulated,chosen,count\n";
  for (std::size_t model = 0; model < recoveries.size(); ++model) {
    const Recovery& recovery = recoveries[model];
    const std::string_view name = fit::name_of(results.models[model]);
    for (const RecoveredParameter& parameter : recovery.parameters) {
      for (std::size_t i = 0; i < parameter.truths.size(); ++i) {
        const std::size_t simulation = parameter.simulations[i];
        recovered +=
            fmt::format("{},{},{},{},{},{}\n",
                        plots::csv_cell(results.table.people[recovery.people[simulation]].name),
                        name, simulation + 1, parameter.name, parameter.truths[i],
                        estimate_cells(parameter.estimates[i]));
      }
    }
    for (std::size_t chosen = 0; chosen < recoveries.size(); ++chosen) {
      confusion += fmt::format("{},{},{}\n", name, fit::name_of(results.models[chosen]),
                               recovery.chosen[chosen]);
    }
  }
  output.write("recovery.csv", recovered);
  output.write("confusion.csv", confusion);
}

Json summary_of(const Results& results, std::span<const Recovery> recoveries) {
  Json summary{{"read", reading_json(results.table)}, {interference_field, true}};
  const std::vector<ModelTotal> totals = totals_of(results);
  for (std::size_t model = 0; model < totals.size(); ++model) {
    Json& entry = summary["models"][std::string(fit::name_of(results.models[model]))];
    entry = {{"bic", totals[model].bic},
             {"best_for", totals[model].best_for},
             {"statuses", totals[model].statuses},
             {"parameters", group_json(results, model)}};
    if (!recoveries.empty()) {
      entry["recovery"] = recovery_json(results, recoveries[model]);
    }
  }
  return summary;
}

}  // namespace reachlab::lab::fitting
