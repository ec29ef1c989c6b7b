// A user's rule gets the same phases, ramps, measures and threads as ours.
#include <tbb/global_control.h>

#include <reachlab/sim/measures.hpp>
#include <reachlab/sim/model.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::sim_own_rule {

// For one target, the paper's network comes to this. It has no reset(), and needs none.
class KeepWhatPays : public sim::Agent {
 public:
  Vector2 output(std::size_t /*target*/) const override { return aim_; }
  Vector2 draw_noise(std::size_t /*target*/, Vector2 /*output*/,
                     sim::AgentRandom& random) override {
    return 0.1 * random.noise.normal_pair();
  }
  void learn(const sim::Trial& trial) override { aim_ += 0.3 * trial.reward * trial.noise; }

 private:
  Vector2 aim_ = 1;
};

std::vector<double> endings(const sim::Experiment& experiment) {
  std::vector<double> numbers;
  sim::simulate(experiment, {.realizations = 200, .double_precision = true},
                [&](const sim::Run& run) {
                  numbers.insert(numbers.end(), {run.phases[1].shaped_after, run.phases[1].rewards,
                                                 run.durations[0], std::norm(run.error(2))});
                });
  return numbers;
}

TEST_CASE("A rule of one's own takes the network's path, on any number of threads") {
  sim::Experiment experiment{
      .phases = {{.rotation = 0, .stop = {.trials = 10}},
                 {.stop = {.trials = 2000, .shaped = true},
                  .shaping = {.rotation = sim::Ramp{.from = 0, .step = 5}}},
                 {.rotation = 20, .stop = {.trials = 2000, .filtered_error_below = 0.03}}}};
  const std::vector<double> ours = endings(experiment);
  experiment.model = sim::model_of([](std::span<const double>) { return KeepWhatPays(); });
  const std::vector<double> own = endings(experiment);
  for (std::size_t i = 0; i < ours.size(); ++i) {
    REQUIRE_THAT(own[i], near(ours[i], 1e-8));
  }
  const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
  CHECK(endings(experiment) == own);
}

TEST_CASE("A rule that gives NaN does not pass for one that misses") {
  struct Broken : KeepWhatPays {
    Vector2 output(std::size_t /*target*/) const override { return std::nan(""); }
  };
  const sim::Experiment experiment{
      .phases = {{.stop = {.trials = 1}}},
      .model = sim::model_of([](std::span<const double>) { return Broken(); })};
  CHECK_THROWS_AS(sim::simulate(experiment, {}, [](const sim::Run&) {}), OutOfReach);
}

}  // namespace reachlab::test::sim_own_rule
