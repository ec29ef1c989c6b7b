// A learning rule of one's own, under an abrupt and a gradual rotation.
#include <cstdio>
#include <reachlab/core/statistics.hpp>
#include <reachlab/sim/measures.hpp>
#include <reachlab/sim/model.hpp>

using namespace reachlab;

// A reward moves the aim towards the reach that earned it. After a miss, it searches more widely.
class WideningSearch : public sim::Agent {
 public:
  explicit WideningSearch(std::span<const double> targets) {
    for (const double target : targets) {
      aims_.push_back(direction(target));
    }
  }

  Vector2 output(std::size_t target) const override { return aims_[target]; }

  Vector2 draw_noise(std::size_t /*target*/, Vector2 /*output*/,
                     sim::AgentRandom& random) override {
    return (missed_ ? 0.08 : 0.04) * random.noise.normal_pair();
  }

  void learn(const sim::Trial& trial) override {
    aims_[trial.target] += 0.5 * trial.reward * trial.noise;
    missed_ = trial.reward == 0;
  }

 private:
  std::vector<Vector2> aims_;
  bool missed_ = false;
};

void train(const char* name, const sim::Shaping& shaping) {
  constexpr double target_size = 0.01;
  const sim::Experiment experiment{
      .targets = {0, 90},
      .phases = {{.rotation = 0, .target_size = target_size, .stop = {.trials = 40}},
                 {.rotation = 30,
                  .target_size = target_size,
                  .stop = {.trials = 400},
                  .shaping = shaping}},
      .model =
          sim::model_of([](std::span<const double> targets) { return WideningSearch(targets); })};
  Moments rewarded;
  Moments learned;
  // The learners run on all cores, and arrive here one at a time and in order.
  sim::simulate(experiment, {.realizations = 10'000, .seed = 1}, [&](const sim::Run& run) {
    rewarded.add(run.phases[1].rewards / run.phases[1].trials);
    learned.add(sim::share_within_target(run, 1, 0));
  });
  std::printf("%s: %.1f%% of reaches are rewarded, and %.1f ± %.1f%% of aims end on the target\n",
              name, 100 * rewarded.mean(), 100 * learned.mean(), 100 * learned.standard_error());
}

int main() {
  train("abrupt", {});
  train("gradual", {.rotation = sim::Ramp{.from = 0, .step = 3}, .every = 30});
}
