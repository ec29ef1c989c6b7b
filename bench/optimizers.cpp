// Our Fisher scoring against NLopt's methods for bounded problems, from the same starts. `short` is
// the number of people whose best peak is over 0.01 below the best that any method finds, and
// `worst` the largest such gap, in log-likelihood.
#include <benchmark/benchmark.h>
#include <nlopt.h>

#include <filesystem>
#include <map>
#include <memory>
#include <reachlab/study/group_fit.hpp>

#include "fit/scoring.hpp"

namespace reachlab::bench::nlopt_rivals {

constexpr double tolerance = 1e-7;
using Method = std::optional<nlopt_algorithm>;  // none for ours
constexpr std::array<Method, 4> methods{std::nullopt, NLOPT_LD_SLSQP, NLOPT_LD_LBFGS,
                                        NLOPT_LN_BOBYQA};

struct Objective {
  fit::Landscape& landscape;
  fit::Forecast forecast = {};
  double highest = -HUGE_VAL;  // NLopt may give up after it has passed a good point
};

double height(unsigned size, const double* place, double* slopes, void* data) {
  auto& [landscape, forecast, highest] = *static_cast<Objective*>(data);
  fit::Coordinates at(place, place + size);
  const double here = landscape.height_at(at, forecast);
  for (unsigned i = 0; slopes != nullptr && i < size; ++i) {
    const double size_of_step = 1e-7 * std::max(std::abs(place[i]), 0.1);
    const double step = place[i] + size_of_step > landscape.most(i) ? -size_of_step : size_of_step;
    at[i] += step;
    slopes[i] = (landscape.height_at(at, forecast) - here) / step;
    at[i] = place[i];
  }
  highest = std::max(highest, here);
  return here;
}

double climb_with_nlopt(nlopt_algorithm algorithm, fit::Landscape& landscape, fit::Coordinates at) {
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> search(nlopt_create(algorithm, at.size()),
                                                                 nlopt_destroy);
  // Its own first steps are a quarter of each range, which is vast for a variance.
  fit::Coordinates steps(at.size());
  for (int i = 0; i < std::ssize(at); ++i) {
    nlopt_set_lower_bound(search.get(), i, landscape.least(i));
    nlopt_set_upper_bound(search.get(), i, landscape.most(i));
    steps[i] = std::min(std::max(0.3 * std::abs(at[i]), 0.1), landscape.range(i) / 4);
  }
  Objective objective{landscape};
  nlopt_set_initial_step(search.get(), steps.data());
  nlopt_set_max_objective(search.get(), height, &objective);
  nlopt_set_ftol_abs(search.get(), tolerance);
  nlopt_set_maxeval(search.get(), 5000);
  double reached = 0;
  nlopt_optimize(search.get(), at.data(), &reached);
  return objective.highest;
}

std::vector<double> peaks_of(const study::TrialData& data, fit::Model model, Method method) {
  std::vector<double> peaks;
  for (const study::Subject& subject : data.subjects) {
    const fit::Sequence sequence(subject.trials);
    fit::Landscape landscape(definition_of(model), sequence);
    fit::Scoring scoring(landscape);
    double& best = peaks.emplace_back(-HUGE_VAL);
    for (const fit::Coordinates& start : landscape.starts()) {
      best = std::max(best, method ? climb_with_nlopt(*method, landscape, start)
                                   : scoring.climb(start, tolerance).log_likelihood);
    }
  }
  return peaks;
}

void compare(benchmark::State& state, const study::TrialFiles& files, fit::Model model,
             Method method) {
  if (!std::filesystem::exists(files.paths.front())) {
    state.SetLabel("skipped: the table is not here");
    while (state.KeepRunning()) {
    }
    return;
  }
  static std::map<std::pair<fit::Model, Method>, std::vector<double>> found;
  const study::TrialData data = read_trials(files, definition_of(model).teacher);
  while (state.KeepRunning()) {
    found[{model, method}] = peaks_of(data, model, method);
  }
  std::vector<double> gaps(data.subjects.size());
  for (const Method other : methods) {
    if (!found.contains({model, other})) {
      found[{model, other}] = peaks_of(data, model, other);
    }
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      gaps[i] = std::max(gaps[i], found[{model, other}][i] - found[{model, method}][i]);
    }
  }
  state.counters["short"] =
      static_cast<double>(std::ranges::count_if(gaps, [](double gap) { return gap > 0.01; }));
  state.counters["worst"] = std::ranges::max(gaps);
}

void roth(benchmark::State& state, Method method) {
  compare(state,
          {.paths = {OUTSIDE_DATA "/data/roth-2023.csv"},
           .flags = {{"--column", "hand_angle=hand_deg"}, {"--where", "condition=Reinforcement"}}},
          fit::Model::explore_after_miss, method);
}

void hewitson(benchmark::State& state, Method method) {
  compare(state,
          {.paths = {OUTSIDE_DATA "/data/hewitson-2023.csv"},
           .flags = {{"--column", "subject=id"},
                     {"--column", "hand_angle=diff_angle"},
                     {"--column", "rotation=manipulation_angle"},
                     {"--column", "fb_visible=endpoint_feedback"}}},
          fit::Model::population, method);
}

void optimizers(benchmark::State& state, void (*table)(benchmark::State&, Method), Method method) {
  table(state, method);
}

BENCHMARK_CAPTURE(optimizers, roth_scoring, roth, std::nullopt)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, roth_slsqp, roth, NLOPT_LD_SLSQP)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, roth_lbfgs, roth, NLOPT_LD_LBFGS)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, roth_bobyqa, roth, NLOPT_LN_BOBYQA)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, hewitson_scoring, hewitson, std::nullopt)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, hewitson_slsqp, hewitson, NLOPT_LD_SLSQP)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, hewitson_lbfgs, hewitson, NLOPT_LD_LBFGS)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(optimizers, hewitson_bobyqa, hewitson, NLOPT_LN_BOBYQA)
    ->Unit(benchmark::kMillisecond);

}  // namespace reachlab::bench::nlopt_rivals
