#include "study/fit/recovery.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <reachlab/core/internal/progress_meter.hpp>

namespace reachlab::study::fitting {
namespace {

struct Replay {
  std::optional<std::size_t> chosen;
  std::vector<fit::Parameter> parameters;  // by the model that made the data
};

std::uint64_t seed_for(std::uint64_t seed, const ModelRef& model, std::size_t simulation) {
  std::seed_seq mixer{seed, seed >> 32, static_cast<std::uint64_t>(model->likelihood->model),
                      std::uint64_t{simulation}};
  std::array<std::uint32_t, 1> mixed{};
  mixer.generate(mixed.begin(), mixed.end());
  return mixed[0];
}

Replay replay(const Results& results, std::size_t person, std::size_t source, std::uint64_t seed) {
  const table::Person& real = results.table.people[person];
  const std::vector<fit::Trial> trials =
      fit::simulate(*results.models[source]->likelihood, *results.outcomes[person][source].fit,
                    real.trials_to_fit(), seed, real.reward_zones());
  Replay replayed;
  double least = HUGE_VAL;
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    const Outcome outcome =
        try_fit(results.models[model], trials, {.seed = seed + 1, .intervals = model == source});
    if (outcome.fit && outcome.fit->bic() < least) {
      least = outcome.fit->bic();
      replayed.chosen = model;
    }
    if (outcome.fit && model == source) {
      replayed.parameters = outcome.fit->parameters;
    }
  }
  return replayed;
}

void add_replay(Recovery& recovery, std::size_t simulation, const Replay& replayed,
                const fit::Fit& truth) {
  if (replayed.chosen) {
    ++recovery.chosen[*replayed.chosen];
  }
  for (const fit::Parameter& parameter : replayed.parameters) {
    if (!parameter.estimated() || std::isnan(truth[parameter.name].value)) {
      continue;
    }
    auto entry = std::ranges::find(recovery.parameters, parameter.name, &RecoveredParameter::name);
    if (entry == recovery.parameters.end()) {
      entry = recovery.parameters.insert(entry, {parameter.name});
    }
    entry->simulations.push_back(simulation);
    entry->truths.push_back(truth[parameter.name].value);
    entry->estimates.push_back(parameter.estimate);
  }
}

std::vector<double> errors_of(const RecoveredParameter& parameter) {
  std::vector<double> errors(parameter.truths.size());
  for (std::size_t i = 0; i < errors.size(); ++i) {
    errors[i] = parameter.estimates[i].value - parameter.truths[i];
  }
  return errors;
}

}  // namespace

double RecoveredParameter::coverage() const {
  double held = 0;
  for (std::size_t i = 0; i < truths.size(); ++i) {
    held += estimates[i].low <= truths[i] && truths[i] <= estimates[i].high ? 1 : 0;
  }
  return held / static_cast<double>(truths.size());
}

double RecoveredParameter::correlation() const {
  // From the first pair, so that values which are all alike give exactly 0/0.
  double x = 0;
  double y = 0;
  double xx = 0;
  double yy = 0;
  double xy = 0;
  for (std::size_t i = 0; i < truths.size(); ++i) {
    const double dx = truths[i] - truths[0];
    const double dy = estimates[i].value - estimates[0].value;
    x += dx;
    y += dy;
    xx += dx * dx;
    yy += dy * dy;
    xy += dx * dy;
  }
  const auto count = static_cast<double>(truths.size());
  return (count * xy - x * y) / std::sqrt((count * xx - x * x) * (count * yy - y * y));
}

double RecoveredParameter::median_error() const {
  std::vector<double> errors = errors_of(*this);
  return quantile_of(errors, 0.5);
}

double RecoveredParameter::median_absolute_error() const {
  std::vector<double> errors = errors_of(*this);
  std::ranges::transform(errors, errors.begin(), [](double error) { return std::abs(error); });
  return quantile_of(errors, 0.5);
}

std::vector<Recovery> recover(const Results& results, std::size_t simulations, std::uint64_t seed,
                              const Progress& progress) {
  std::vector<std::size_t> complete;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    if (results.best_model(person)) {
      complete.push_back(person);
    }
  }
  if (complete.empty()) {
    return {};
  }
  std::vector<std::size_t> people(simulations);
  for (std::size_t i = 0; i < simulations; ++i) {
    people[i] = complete[i * complete.size() / simulations];
  }
  const std::size_t models = results.models.size();
  std::vector<Replay> replays(models * simulations);
  ProgressMeter meter(progress, "recovering", static_cast<double>(replays.size()));
  tbb::parallel_for(std::size_t{0}, replays.size(), [&](std::size_t job) {
    replays[job] = replay(results, people[job / models], job % models,
                          seed_for(seed, results.models[job % models], job / models));
    meter.advance(1);
  });
  std::vector<Recovery> recoveries(models, {people, std::vector<std::size_t>(models), {}});
  for (std::size_t job = 0; job < replays.size(); ++job) {
    add_replay(recoveries[job % models], job / models, replays[job],
               *results.outcomes[people[job / models]][job % models].fit);
  }
  return recoveries;
}

}  // namespace reachlab::study::fitting
