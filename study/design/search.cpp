#include "study/design/search.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <reachlab/core/internal/progress_meter.hpp>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/core/statistics.hpp>
#include <set>

namespace reachlab::study {
namespace {

// Three digits, as an experimenter would type them. Rounding a step up keeps its ramp arriving.
double rounded_up(double value) {
  const double unit = std::pow(10, std::floor(std::log10(value)) - 2);
  return parse_number("a step", fmt::format("{:.3g}", std::ceil(value / unit - 1e-9) * unit));
}

// How far from its goal a typical learner still finds rewards, in degrees.
double reach_of(const Problem& problem) {
  double noise = 0;
  for (const sim::Learner& learner : problem.learners) {
    noise += std::hypot(learner.noise, learner.motor_noise) /
             static_cast<double>(problem.learners.size());
  }
  return to_degrees(noise + std::sqrt(problem.task.target_size));
}

// A ramp need not start at 0: a first jump within reach saves trials.
std::set<double> first_rotations(const Problem& problem) {
  std::set<double> starts;
  for (const double share : {0.0, 0.3, 0.5, 0.7, 1.0, 1.5}) {
    const double start = std::round(10 * share * reach_of(problem)) / 10;
    if (start < std::abs(problem.task.rotation)) {
      starts.insert(std::copysign(start, problem.task.rotation) + 0.0);
    }
  }
  return starts;
}

void add_run(const sim::Run& run, const Tolerance& tolerance, Score& total) {
  const sim::Phase& task = run.experiment.phases[0];
  total.learners += 1;
  total.successes += succeeded(run, 0, tolerance) ? 1 : 0;
  total.arrivals += run.phases[0].shaped_after < task.stop.trials ? 1 : 0;
  total.reward_sum += run.phases[0].rewards / task.stop.trials;
  for (const std::size_t target : task.presented) {
    total.error_sum += final_noiseless_error(run, 0, target);
  }
  total.learned_sum += share_learned(final_aim(run, 0), task);
}

}  // namespace

std::string Problem::criterion() const {
  return criterion_text(experiment_for(*this, {}, {}).phases[0], tolerance());
}

std::pair<double, double> Score::interval() const {
  const auto [low, high] = binomial_interval(successes, learners, 0.05);
  return {low, high};
}

sim::Experiment experiment_for(const Problem& problem, const sim::Learner& learner,
                               const sim::Shaping& schedule) {
  sim::Experiment experiment{learner, problem.targets, {problem.task}};
  experiment.phases[0].shaping = schedule;
  experiment.phases[0].presented.resize(problem.targets.size());
  std::iota(experiment.phases[0].presented.begin(), experiment.phases[0].presented.end(), 0);
  return experiment;
}

Score score(const Problem& problem, const sim::Shaping& schedule, double learners,
            std::uint64_t seed, const std::string& purpose) {
  const auto each = static_cast<std::uint64_t>(
      std::ceil(learners / static_cast<double>(problem.learners.size())));
  const Tolerance tolerance = problem.tolerance();
  Score total;
  for (std::size_t i = 0; i < problem.learners.size(); ++i) {
    const double before = total.successes;
    sim::simulate(experiment_for(problem, problem.learners[i], schedule),
                  {.realizations = each,
                   .seed = seed,
                   .purpose = fmt::format("{} {}", purpose, i),
                   .engine = sim::Engine::vector},
                  [&](const sim::Run& run) { add_run(run, tolerance, total); });
    total.chances.push_back((total.successes - before) / static_cast<double>(each));
  }
  return total;
}

std::vector<sim::Shaping> fixed_ramps(const Problem& problem) {
  const double trials = problem.task.stop.trials;
  const auto targets = static_cast<double>(problem.targets.size());
  std::set<std::tuple<double, double, double>> ramps;
  for (const double from : first_rotations(problem)) {
    for (const double share_of_trials : {0.4, 0.6, 0.8, 0.9, 1.0}) {
      for (const double wanted_steps : {1, 2, 4, 6, 9, 14, 20, 30, 50, 100, 250}) {
        // A step holds whole rounds of the targets, and the full rotation gets at least one step's
        // trials.
        const double every =
            std::floor(share_of_trials * trials / (wanted_steps + 1) / targets) * targets;
        if (every >= 1) {
          const double steps = std::floor(share_of_trials * trials / every) - 1;
          ramps.emplace(from, rounded_up(std::abs(problem.task.rotation - from) / steps), every);
        }
      }
    }
  }
  std::vector<sim::Shaping> schedules;
  schedules.reserve(ramps.size());
  for (const auto& [from, step, every] : ramps) {
    schedules.push_back({.rotation = sim::Ramp{from, step}, .every = every});
  }
  return schedules;
}

std::vector<sim::Shaping> reward_ramps(const Problem& problem) {
  // From "after each reward" to "after a long run of them", as an averaging rate and a level.
  constexpr std::array<std::pair<double, double>, 7> paces{
      {{0.2, 0.1}, {0.2, 0.25}, {0.2, 0.4}, {0.2, 0.6}, {0.2, 0.8}, {0.05, 0.1}, {0.05, 0.25}}};
  std::vector<sim::Shaping> schedules;
  for (const double from : first_rotations(problem)) {
    for (const double share_of_reach : {0.01, 0.025, 0.05, 0.08, 0.12, 0.18, 0.27, 0.4, 0.6, 1.0}) {
      for (const auto& [rate, level] : paces) {
        schedules.push_back(
            {.rotation = sim::Ramp{from, rounded_up(share_of_reach * reach_of(problem))},
             .reward_level = level,
             .averaging_rate = rate});
      }
    }
  }
  return schedules;
}

sim::Shaping best_of(const Problem& problem, std::vector<sim::Shaping> schedules,
                     std::uint64_t seed, const Progress& progress) {
  ProgressMeter meter(progress, "searching",
                      std::ceil(std::log(static_cast<double>(schedules.size())) / std::log(4)));
  // Long experiments get fewer learners, to keep the search within a minute.
  const double first_learners = std::clamp(2.5e5 / problem.task.stop.trials, 30.0, 500.0);
  for (int round = 0; schedules.size() > 1; ++round) {
    // Where several schedules always succeed, the one that ends nearest the target wins.
    std::vector<std::tuple<double, double, std::size_t>> ranking(schedules.size());
    tbb::parallel_for(std::size_t{0}, schedules.size(), [&](std::size_t i) {
      const Score seen = score(problem, schedules[i], std::ldexp(first_learners, 2 * round), seed,
                               fmt::format("search {}", round));
      ranking[i] = {-seen.successes, seen.error_sum, i};
      meter.advance(1 / static_cast<double>(schedules.size()));
    });
    std::ranges::sort(ranking);
    std::vector<sim::Shaping> better((schedules.size() + 3) / 4);
    for (std::size_t i = 0; i < better.size(); ++i) {
      better[i] = schedules[std::get<2>(ranking[i])];
    }
    schedules = std::move(better);
  }
  return schedules.at(0);
}

}  // namespace reachlab::study
