#include "verify/papers/darshan2014/median_run.hpp"

#include "verify/papers/middle_place.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

struct Ranked {
  double statistic;
  std::uint64_t realization;
  std::vector<double> durations;
};

Ranked middle_of(const sim::Experiment& experiment, const sim::Sampling& sampling,
                 const Candidates& candidates) {
  std::vector<Ranked> all;
  sim::simulate(experiment, sampling, [&](const sim::Run& run) {
    if (const double value = candidates.statistic(run); !std::isnan(value)) {
      all.push_back({value, run.realization, {run.durations.begin(), run.durations.end()}});
    }
  });
  return all.at(middle_place(all, &Ranked::statistic));
}

// The last phase is cut short, and is followed by plain practice in case it stops sooner.
void fit_to(sim::Experiment& experiment, double trials) {
  sim::Phase practice = experiment.phases.back();
  practice.stop = {.trials = trials};
  practice.shaping = {};
  experiment.phases.back().stop.trials = trials;
  experiment.phases.push_back(practice);
}

}  // namespace

Example median_run(const Examination& exam, sim::Experiment experiment,
                   const Candidates& candidates) {
  sim::Sampling sampling{.realizations = candidates.runs,
                         .seed = exam.seed(),
                         .purpose = "example",
                         .engine = sim::Engine::vector};
  const Ranked middle = middle_of(experiment, sampling, candidates);

  // The same random numbers give the same run again, this time with its trials.
  const std::size_t last = experiment.phases.size() - 1;
  if (candidates.shown) {
    fit_to(experiment, *candidates.shown);
  }
  sampling.realizations = sampling.traced = middle.realization + 1;
  Example example{.trials = {}, .durations = middle.durations};
  sim::simulate(experiment, sampling, [&](const sim::Run& run) {
    if (run.realization == middle.realization) {
      example.trials.assign(run.trials.begin(), run.trials.end());
    }
  });
  if (candidates.shown) {
    const auto start = std::ranges::find(example.trials, last, &sim::Trial::phase);
    example.trials.erase(start + static_cast<std::ptrdiff_t>(*candidates.shown),
                         example.trials.end());
  }
  return example;
}

double longest_duration(const sim::Run& run) { return std::ranges::max(run.durations); }

double duration_ratio(const sim::Run& run) {
  const auto [first, last] = std::ranges::minmax(run.durations);
  return last == infinity ? infinity : last / first;
}

}  // namespace reachlab::verify::darshan2014
