// Claim: where the engines work in floats, no mean moves by more than 1e-4 of its scale, a tenth of
// the finest resolution that `verify` offers. Both precisions get the same noise, so their
// difference has hardly any sampling error. Most tasks are at an edge of single precision.
#include "tests/support/bci_runs.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/runs.hpp"
#include "vector/rule.hpp"

namespace reachlab::test::sim_single_precision {

using namespace sim;

constexpr double most_bias = 1e-4;

// Now and then rounding decides a reward, and the two runs part. That is scatter, and no bias.
void check_unbiased(const std::vector<double>& singles, const std::vector<double>& doubles) {
  Moments difference;
  for (std::size_t run = 0; run < singles.size(); ++run) {
    difference.add(singles[run] - doubles[run]);
  }
  const double scale = std::abs(moments_of(doubles).mean());
  REQUIRE(scale > 0);
  CHECK(std::abs(difference.mean()) + 3 * difference.standard_error() < most_bias * scale);
}

struct Task {
  const char* name;
  Experiment experiment;
  std::uint64_t runs;
};

std::vector<Task> tasks() {
  const auto fixed = [](double trials) { return Stop{.trials = trials}; };
  return {{"the paper's",
           {{.noise = 0.14}, {0, 180}, {{.target_size = 0.1, .stop = fixed(300)}}},
           40'000},
          {"the least step",
           {{.noise = 0.2, .learning_rate = 5.1e-5}, {0, 120}, {{.stop = fixed(400'000)}}},
           64},
          {"the least noise",
           {{.noise = 1e-3}, {0}, {{.rotation = 0.1, .target_size = 1e-6, .stop = fixed(300)}}},
           40'000},
          {"a smooth reward that starts tiny",
           {{.noise = 0.1}, {0}, {{.reward = {RewardKind::smooth, 0.01}, .stop = fixed(3000)}}},
           2000},
          {"a wedge with its least step",
           {{.noise = 0.2, .learning_rate = 0.0051},
            {0, 90},
            {{.presented = {0}, .stop = fixed(3000), .target_shape = TargetShape::wedge}}},
           2000}};
}

TEST_CASE("Single precision biases no mean of the reward network") {
  for (const Task& task : tasks()) {
    INFO(task.name);
    REQUIRE(fits_single_precision(task.experiment.learner, task.experiment.phases[0]));
    const auto measures = [&](bool in_doubles) {
      std::array<std::vector<double>, 4> values;
      simulate(
          task.experiment,
          {.realizations = task.runs, .engine = Engine::vector, .double_precision = in_doubles},
          [&](const Run& run) {
            const std::size_t last = task.experiment.targets.size() - 1;
            values[0].push_back(run.phases[0].rewards);
            values[1].push_back(run.phases[0].error_sum);
            values[2].push_back(run.phases[0].noiseless_error_sum);
            values[3].push_back(std::abs(run.output(0, last)));
          });
      return values;
    };
    const auto singles = measures(false);
    const auto doubles = measures(true);
    CHECK(singles != doubles);
    for (std::size_t measure = 0; measure < singles.size(); ++measure) {
      CAPTURE(measure);
      check_unbiased(singles[measure], doubles[measure]);
    }
  }
}

TEST_CASE("Past the edges of single precision the engine works in doubles") {
  const Phase plain{.stop = {.trials = 50}};
  const auto [learner, phase] = GENERATE_COPY(table<Learner, Phase>(
      {{{.noise = 0.2, .learning_rate = 1e-9}, plain},
       {{.noise = 1e-30}, {.rotation = 0, .target_size = 1e-60, .stop = plain.stop}},
       {{.noise = 1e25}, plain},
       {{.noise = 0.2, .learning_rate = 1e-3},
        {.stop = plain.stop, .target_shape = TargetShape::wedge}},
       {{.noise = 0.2},
        {.reward = {RewardKind::smooth, 0.05}, .stop = {.trials = 50, .rewards = 3}}}}));
  const Experiment experiment{learner, {0}, {phase}};
  const KeptRun usual = keep_runs(experiment, {})[0];
  const KeptRun in_doubles = keep_runs(experiment, {.double_precision = true})[0];
  CHECK(usual.outputs == in_doubles.outputs);
  CHECK(usual.phases[0].error_sum == in_doubles.phases[0].error_sum);
}

TEST_CASE("Single precision biases no mean of the cursor task") {
  // The paper's rate, the least that floats take, and normalized weights.
  const auto [rate, normalize] =
      GENERATE(table<double, bool>({{1.9e-6, false}, {1.01e-8, false}, {1.9e-6, true}}));
  CAPTURE(rate, normalize);
  const bci::Experiment experiment{
      .network = small_cortex,
      .learner = {.normalize = normalize},
      .task = {.hit_radius = 1e-9, .step_limit = 20},  // so that rounding ends no trial sooner
      .phases = {{.trials = 40, .perturbation = {.share = 0.5}, .learning_rate = rate}}};
  const auto measures = [&](bool in_doubles) {
    std::array<std::vector<double>, 2> values;
    for (const bci::Run& run :
         bci_runs(experiment, {.realizations = 64, .double_precision = in_doubles})) {
      values[0].push_back(run.phases[0].trials.back().mean_reward);
      values[1].push_back(length(run.phases[0].neurons[0].gain));
    }
    return values;
  };
  const auto singles = measures(false);
  const auto doubles = measures(true);
  CHECK(singles != doubles);
  check_unbiased(singles[0], doubles[0]);
  check_unbiased(singles[1], doubles[1]);
}

TEST_CASE("A cursor experiment whose weights run away is run again in doubles") {
  const bci::Experiment experiment{
      .network = small_cortex,
      .task = {.step_limit = 50},
      .phases = {{.trials = 20, .perturbation = {.share = 0.5}, .learning_rate = 1e-4}}};
  const std::vector<bci::Run> usual = bci_runs(experiment, {.realizations = 32});
  const std::vector<bci::Run> doubles =
      bci_runs(experiment, {.realizations = 32, .double_precision = true});
  int runaways = 0;
  for (std::size_t run = 0; run < usual.size(); ++run) {
    const std::vector<bci::Neuron>& neurons = usual[run].phases[0].neurons;
    if (std::ranges::any_of(neurons,
                            [](const bci::Neuron& each) { return length(each.gain) > 1e6; })) {
      ++runaways;
      CHECK(neurons[0].gain == doubles[run].phases[0].neurons[0].gain);
    }
  }
  CHECK(runaways > 0);
}

}  // namespace reachlab::test::sim_single_precision
