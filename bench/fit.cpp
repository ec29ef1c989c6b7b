// Fits with their intervals, and the reading of a table. An item is a trial.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <tbb/global_control.h>

#include <cmath>
#include <filesystem>

#include "study/fit/results.hpp"

namespace reachlab::bench {
namespace {

using fit::Model;
using study::table::TrialTable;

const std::vector reward_models{Model::static_aim, Model::reward, Model::reward_motor_noise,
                                Model::explore_after_miss};

void fit_on_one_core(benchmark::State& state, const TrialTable& table,
                     const std::vector<Model>& models) {
  const tbb::global_control one_core(tbb::global_control::max_allowed_parallelism, 1);
  std::vector<study::ModelRef> known(models.size());
  std::ranges::transform(models, known.begin(), [](Model model) {
    return find_model(study::Models(), name_of(model), &study::KnownModel::fitted);
  });
  std::int64_t trials = 0;
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(study::fitting::fit_everyone(table, known, 1));
    for (const study::table::Person& person : table.people) {
      trials += std::ssize(person.trials);
    }
  }
  state.SetItemsProcessed(trials);
}

TrialTable simulated_people(int people, const fit::Fit& truth,
                            const std::vector<fit::Trial>& design) {
  TrialTable table;
  for (int person = 1; person <= people; ++person) {
    table.people.push_back({std::to_string(person), fit::simulate(truth, design, person)});
  }
  return table;
}

bool skipped_without(const std::vector<std::string>& file, benchmark::State& state) {
  if (std::filesystem::exists(file[0])) {
    return false;
  }
  state.SetLabel("skipped: its table is not here");
  while (state.KeepRunning()) {
  }
  return true;
}

// Two rates for the 17 people of 't Hart and Henriques.
void rebound(benchmark::State& state, Model model) {
  const std::vector<std::string> file{OUTSIDE_DATA "/data/reach-two-rate.csv"};
  if (skipped_without(file, state)) {
    return;
  }
  study::table::Options options{.keep_strays = true, .needs_cursor = true};
  options.add_wide("p*");
  options.add_column("rotation=schedule");
  options.set_empty_rotation("clamp");
  fit_on_one_core(state, read_table(file, options), {model});
}

// Compares the four models for the 18 people of Roth et al. 2023.
void roth(benchmark::State& state) {
  const std::vector<std::string> file{OUTSIDE_DATA "/data/roth-2023.csv"};
  if (skipped_without(file, state)) {
    return;
  }
  study::table::Options options{.needs_reward = true};
  options.add_column("hand_angle=hand_deg");
  options.add_where("condition=Reinforcement");
  fit_on_one_core(state, read_table(file, options), reward_models);
}

// The same work on 18 simulated people, who are rewarded within 2°.
void rewarded(benchmark::State& state) {
  std::vector<fit::Trial> design(200);
  for (int k = 0; k < std::ssize(design); ++k) {
    const double hand = (k - 100) / 20.0;
    design[k] = {.hand_angle = hand, .reward = std::abs(hand) < 2 ? 1 : 0};
  }
  const fit::Fit truth{
      Model::reward_motor_noise,
      {{"initial_aim", {0}}, {"learning_rate", {0.6}}, {"noise", {2}}, {"motor_noise", {1.5}}}};
  fit_on_one_core(state, simulated_people(18, truth, design), reward_models);
}

// Two simulated people with 240 trials to eight targets.
void rotated(benchmark::State& state, Model model) {
  std::vector<fit::Trial> design(240);
  for (int k = 0; k < std::ssize(design); ++k) {
    design[k] = {.target = 45.0 * ((k * (k + 1) / 2) % 8), .hand_angle = 0, .rotation = 30};
  }
  const fit::Fit truth{Model::population,
                       {{"initial_aim", {0}},
                        {"learning_rate", {0.2}},
                        {"retention", {1}},
                        {"process_noise", {0.1}},
                        {"motor_noise", {3}},
                        {"width", {30}},
                        {"floor", {0.05}}}};
  fit_on_one_core(state, simulated_people(2, truth, design), {model});
}

void read_rows(benchmark::State& state) {
  constexpr int rows = 100'000;
  std::string text = "subject,trial,target_angle,hand_angle,rotation,reward\n";
  for (int k = 0; k < rows; ++k) {
    text += fmt::format("s{},{},90,{},30,{}\n", k / 200, k % 200, 5 * std::sin(k), k % 2);
  }
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(
        study::table::parse_table({"table.csv", text}, {.needs_reward = true}));
  }
  state.SetItemsProcessed(state.iterations() * rows);
}

BENCHMARK(roth)->Name("fit/roth-2023")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(rebound, least_squares, Model::two_rate)
    ->Name("fit/two-rate")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(rebound, filter, Model::two_rate_noise)
    ->Name("fit/two-rate-noise")
    ->Unit(benchmark::kMillisecond);
BENCHMARK(rewarded)->Name("fit/reward-models")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(rotated, population, Model::population)
    ->Name("fit/population")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(rotated, state_space, Model::state_space)
    ->Name("fit/state-space")
    ->Unit(benchmark::kMillisecond);
BENCHMARK(read_rows)->Name("fit/read-table")->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace reachlab::bench
