#include "study/fit/results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/progress_meter.hpp>

namespace reachlab::study::fitting {

std::string Outcome::status() const {
  if (!fit) {
    return "not fitted";
  }
  std::vector<std::string_view> flags;
  for (const auto& [applies, flag] :
       {std::pair(!fit->converged, "not converged"), std::pair(!fit->identified, "not identified"),
        std::pair(fit->at_bound, "at bound")}) {
    if (applies) {
      flags.emplace_back(flag);
    }
  }
  return flags.empty() ? "ok" : fmt::format("{}", fmt::join(flags, " and "));
}

std::string Outcome::note() const {
  return fit ? fmt::format("{}", fmt::join(fit->notes, ", and ")) : problem;
}

std::optional<std::size_t> Results::best_model(std::size_t person) const {
  const std::vector<Outcome>& row = outcomes[person];
  if (std::ranges::any_of(row, [](const Outcome& outcome) { return !outcome.fit; })) {
    return std::nullopt;
  }
  const auto bic = [](const Outcome& outcome) { return outcome.fit->bic(); };
  return std::ranges::min_element(row, {}, bic) - row.begin();
}

std::vector<std::size_t> Results::ranking_for(std::size_t person) const {
  const std::vector<Outcome>& row = outcomes[person];
  std::vector<std::size_t> ranking;
  for (std::size_t model = 0; model < row.size(); ++model) {
    if (row[model].fit) {
      ranking.push_back(model);
    }
  }
  std::ranges::stable_sort(ranking, {}, [&](std::size_t model) { return row[model].fit->bic(); });
  return ranking;
}

Outcome try_fit(const ModelRef& model, std::span<const fit::Trial> trials,
                const fit::FitOptions& options) {
  try {
    return {fit::fit_model(*model->likelihood, trials, options)};
  } catch (const InvalidArgument& error) {
    return {.problem = error.what()};
  }
}

Results fit_everyone(const table::TrialTable& table, const std::vector<ModelRef>& models,
                     std::uint64_t seed, const Progress& progress) {
  Results results{table, models, {table.people.size(), std::vector<Outcome>(models.size())}};
  const std::size_t count = table.people.size() * models.size();
  ProgressMeter meter(progress, "fitting", static_cast<double>(count));
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t job) {
    const table::Person& person = table.people[job / models.size()];
    const std::size_t model = job % models.size();
    const std::vector<fit::Trial> trials = person.trials_to_fit();
    Outcome& outcome = results.outcomes[job / models.size()][model];
    outcome = person.problem.empty() ? try_fit(models[model], trials, {.seed = seed})
                                     : Outcome{.problem = person.problem};
    if (outcome.fit && models[model]->teacher == fit::Teacher::cursor) {
      outcome.free_run = free_run(*models[model]->likelihood, *outcome.fit, trials);
    }
    meter.advance(1);
  });
  return results;
}

std::vector<ModelTotal> totals_of(const Results& results) {
  std::vector<ModelTotal> totals(results.models.size());
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    const std::optional<std::size_t> best = results.best_model(person);
    for (std::size_t model = 0; model < totals.size(); ++model) {
      const Outcome& outcome = results.outcomes[person][model];
      ++totals[model].statuses[outcome.status()];
      totals[model].bic += best ? outcome.fit->bic() : 0;
      totals[model].best_for += best == model ? 1 : 0;
    }
  }
  return totals;
}

std::size_t people_compared(const std::vector<ModelTotal>& totals) {
  std::size_t people = 0;
  for (const ModelTotal& total : totals) {
    people += total.best_for;
  }
  return people;
}

std::vector<std::size_t> ranking_of(const std::vector<ModelTotal>& totals) {
  std::vector<std::size_t> ranking(totals.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  std::ranges::stable_sort(ranking, {}, [&](std::size_t model) { return totals[model].bic; });
  return ranking;
}

std::size_t not_identified(const Results& results, std::size_t model) {
  return std::ranges::count_if(results.outcomes, [&](const auto& row) {
    return row[model].fit && !row[model].fit->identified;
  });
}

double GroupParameter::quantile(double share) const {
  std::vector<double> values(estimates.size());
  std::ranges::transform(estimates, values.begin(), &fit::Estimate::value);
  return quantile_of(values, share);
}

std::optional<fit::Estimate> GroupParameter::weighted_mean() const {
  return weighable.empty() ? std::nullopt : std::optional(fit::inverse_variance_mean(weighable));
}

std::vector<GroupParameter> group_parameters(const Results& results, std::size_t model) {
  std::vector<GroupParameter> group;
  std::map<std::string, std::size_t> places;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    if (const std::optional<fit::Fit>& fitted = results.outcomes[person][model].fit) {
      for (const fit::Parameter& parameter : fitted->parameters) {
        const auto [place, is_new] = places.try_emplace(parameter.name, group.size());
        if (is_new) {
          group.push_back({parameter.name});
        }
        GroupParameter& across = group[place->second];
        if (parameter.estimated()) {
          across.people.push_back(person);
          across.estimates.push_back(parameter.estimate);
        }
        if (const double deviation = parameter.estimate.deviation;
            fitted->identified && deviation > 1e-100 && deviation < 1e100) {
          across.weighable.push_back(parameter.estimate);
        }
      }
    }
  }
  return group;
}

}  // namespace reachlab::study::fitting
