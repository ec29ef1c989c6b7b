// The population model of Tanaka et al. 2009, as the engine runs it.
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/models/population.hpp>

#include "tests/support/numbers.hpp"
#include "tests/support/runs.hpp"

namespace reachlab::test::sim_population {

using sim::Plasticity;
using sim::population_model;

TEST_CASE("The population's agent follows the literal network through ramps and probes") {
  const sim::Population population{
      .units = sim::mixed_units(0.2),
      .plasticity = GENERATE(Plasticity::weights, Plasticity::preferred_directions)};
  const sim::Experiment experiment{
      .targets = {0, 50, 200},
      .phases = {{.stop = {.trials = 30},
                  .order = sim::Order::shuffle,
                  .shaping = {.rotation = sim::Ramp{0, 10}, .every = 5}},
                 {.stop = {.trials = 6}, .feedback = false}},
      .model = population_model(population)};
  // With this many runs, an agent is reset and used again.
  for (const KeptRun& run : keep_runs(experiment, {.realizations = 32, .traced = 32})) {
    sim::PopulationNetwork network(population);
    double farthest = 0;
    for (const sim::Trial& trial : run.trials) {
      const double target = experiment.targets[trial.target];
      farthest = std::max(farthest, std::abs(trial.output - network.output(target)));
      if (trial.phase == 0) {
        network.learn(target, direction(target - trial.rotation) - trial.output - trial.noise);
      }
    }
    CHECK(farthest < 1e-9);
    CHECK(std::abs(run.outputs.back() - direction(200)) > 0.01);
  }
}

TEST_CASE("Every kind of population starts out reaching its targets") {
  for (const std::vector<sim::Units>& units : {std::vector{sim::gaussian_units(120)},
                                               {sim::cosine_units()},
                                               {sim::cosine_units(15, 0.6)},
                                               {sim::two_gaussian_units()},
                                               sim::mixed_units(0.8)}) {
    CHECK(std::abs(sim::PopulationNetwork({units}).output(-77.7) - direction(-77.7)) < 1e-5);
  }
}

TEST_CASE("Of the many weights that calibrate cosine units, the network takes the smallest") {
  const sim::PopulationNetwork network({{sim::cosine_units(10)}});
  CHECK(std::abs(network.weights()[1] - direction(36) / 5.0) < 1e-14);
}

TEST_CASE("The population's noise is a share of the hand vector's length") {
  // Training at 0° leaves the hand vector for 45° short.
  const sim::Experiment experiment{
      .targets = {0, 45},
      .phases = {{.presented = {0}, .stop = {.trials = 40}},
                 {.presented = {1}, .stop = {.trials = 5000}, .feedback = false}},
      .model = population_model({})};
  const std::vector<sim::Trial> trials = keep_runs(experiment, {.traced = 1}).front().trials;
  Moments power;
  for (const sim::Trial& trial : std::span(trials).subspan(40)) {
    power.add(std::norm(trial.noise) / 2);
  }
  check_mean(power, 0.0025 * std::norm(trials.back().output), 0.0025);
}

TEST_CASE("The population model refuses bad parameters") {
  CHECK_THROWS_WITH(
      population_model({.learning_rate = 4}),
      "learning rate is 4; it must be at least 0 and below 2, where learning diverges");
  CHECK_THROWS_AS(population_model({.noise = std::nan("")}), InvalidArgument);
  CHECK_THROWS_AS(population_model({.units = {}}), InvalidArgument);
  CHECK_THROWS_AS(population_model({{sim::gaussian_units(5000)}}), InvalidArgument);
  CHECK_THROWS_AS(population_model({sim::mixed_units(0.1)}), InvalidArgument);
  CHECK_THROWS_AS(sim::gaussian_units(15, 0), InvalidArgument);
  CHECK_THROWS_AS(sim::PopulationNetwork({}).output(std::vector{1.0}), InvalidArgument);
}

}  // namespace reachlab::test::sim_population
