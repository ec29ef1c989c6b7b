// Claim: on the same noise the reduced cortex follows the literal one step by step, for every rule
// and on every instruction set. tests/derivations/bci_reduction.cpp says why.
#include <tbb/task_arena.h>

#include <algorithm>

#include "bci/reduced_cortex.hpp"
#include "tests/support/bci_runs.hpp"
#include "tests/support/simd.hpp"

namespace reachlab::test::sim_bci_same_trajectory {

using namespace sim::bci;

Experiment three_phases(Network network, Learner learner, int trials) {
  const double rate = learner.rule == Rule::raw_reward ? 1e-7 : 1e-5;
  return {network,
          learner,
          {.step_limit = 80},
          {{.trials = trials, .perturbation = {.share = 0.5}, .learning_rate = rate},
           {.trials = 1, .learning = false, .choice = Targets::anywhere},
           {.trials = 1, .learning_rate = rate, .order = sim::Order::shuffle}}};
}

/// The largest difference in the cursor, the reward, the gains and the lengths.
double largest_gap(const Run& a, const Run& b) {
  double gap = 0;
  for (std::size_t phase = 0; phase < a.phases.size(); ++phase) {
    const Outcome& ours = a.phases[phase];
    const Outcome& theirs = b.phases[phase];
    REQUIRE(ours.steps.size() == theirs.steps.size());
    for (std::size_t i = 0; i < ours.steps.size(); ++i) {
      gap = std::max({gap, length(ours.steps[i].cursor - theirs.steps[i].cursor),
                      std::abs(ours.steps[i].reward - theirs.steps[i].reward)});
    }
    for (std::size_t i = 0; i < ours.neurons.size(); ++i) {
      gap = std::max({gap, length(ours.neurons[i].gain - theirs.neurons[i].gain),
                      std::abs(ours.neurons[i].weight_length - theirs.neurons[i].weight_length)});
    }
  }
  return gap;
}

void check_engines_agree(const Experiment& experiment) {
  const Run literal = bci_runs(experiment, {.engine = sim::Engine::literal, .traced = 1})[0];
  REQUIRE(length(literal.phases[0].neurons[0].gain - literal.initial[0].gain) > 1e-3);
  on_every_simd_target([&](std::int64_t) {
    CHECK(largest_gap(literal, bci_runs(experiment, {.traced = 1, .double_precision = true})[0]) <
          1e-8);
    CHECK(largest_gap(literal, bci_runs(experiment, {.traced = 1})[0]) <
          2e-3);  // of gains near 100
  });
}

TEST_CASE("The reduced cortex follows the literal one under every rule") {
  const Rule rule = GENERATE(Rule::exploratory_hebb, Rule::node_perturbation, Rule::raw_activity,
                             Rule::raw_reward);
  const bool normalize = GENERATE(false, true);
  const bool from_rate = GENERATE(false, true);
  CAPTURE(rule, normalize, from_rate);
  check_engines_agree(three_phases(
      small_cortex, {.rule = rule, .normalize = normalize, .from_rate = from_rate}, 6));
}

TEST_CASE("The reduced cortex follows the literal one under every coding and scale") {
  Network network = small_cortex;
  network.coding = GENERATE(Coding::pseudoinverse, Coding::transpose, Coding::random);
  network.peak = GENERATE(Peak::any_direction, Peak::one_target);
  CAPTURE(network.coding, network.peak);
  check_engines_agree(three_phases(network, {}, 6));
}

TEST_CASE("A rule on the rate leaves a silent neuron as it is") {
  // Without noise, a neuron that faces away from the only target never fires.
  Network network = small_cortex;
  network.exploration = 0;
  const auto run_with = [&](bool from_rate) {
    return bci_runs(
        {.network = network,
         .learner = {.from_rate = from_rate},
         .task = {.step_limit = 10},
         .phases = {{.trials = 3, .perturbation = {.share = 0.5}, .targets = {{1, 0, 0}}}}})[0];
  };
  const Run on_rate = run_with(true);
  const auto silent = static_cast<std::size_t>(
      std::ranges::min_element(on_rate.initial, {},
                               [](const Neuron& each) { return unit(each.gain).x; }) -
      on_rate.initial.begin());
  CHECK(on_rate.phases[0].neurons[silent].gain == on_rate.initial[silent].gain);
  CHECK(run_with(false).phases[0].neurons[silent].gain != on_rate.initial[silent].gain);
}

TEST_CASE("The reduced cortex follows the literal one at the paper's size") {
  check_engines_agree(three_phases({}, {.normalize = GENERATE(false, true)}, 2));
}

TEST_CASE("Normalizing never leaves a gain that the weights are too short for") {
  // Three inputs reach all of a neuron's weights. These weights are (3, 4, 12), of length 13, but
  // the length on record is shorter, as if rounding had eaten into it.
  const std::vector<Vector3> coding{{2, 1, 0}, {0, 1, 1}, {1, 0, 3}};
  const Vector3 gain = 3 * coding[0] + 4 * coding[1] + 12 * coding[2];
  on_every_simd_target([&](std::int64_t) {
    ReducedCortex<double> cortex({}, {.normalize = true}, 1);
    cortex.wire(0, {{.gain = gain, .weight_length = 10}}, coding);
    cortex.begin_phase(0, {{.baseline = 0, .push = {1, 0, 0}}}, 1e-6);
    NeuronNoise noise(1, sim::Streams(1, ""), 0, 0);
    Vectors desired;
    desired.fill({1, 0, 0});
    cortex.step(desired, noise.next());  // the first step's update is zero
    check_close(cortex.end_phase(0)[0].gain, 10.0 / 13 * gain, 1e-12);
  });
}

TEST_CASE("A cursor experiment depends on its seed, purpose and number alone") {
  const Experiment experiment = three_phases(small_cortex, {}, 3);
  const auto on_threads = [&](int threads, const sim::Sampling& sampling) {
    return tbb::task_arena(threads).execute([&] { return bci_runs(experiment, sampling); });
  };
  const std::vector<Run> few = on_threads(1, {.realizations = 3, .traced = 3});
  const std::vector<Run> more = on_threads(2, {.realizations = 9, .traced = 3});
  REQUIRE(more.size() == 9);
  for (std::size_t i = 0; i < few.size(); ++i) {
    CHECK(more[i].realization == i);
    CHECK(largest_gap(few[i], more[i]) == 0);
  }
  // In other lanes, beside other experiments.
  CHECK(largest_gap(few[2], on_threads(1, {.realizations = 1, .traced = 3, .first = 2})[0]) == 0);
  CHECK(more[3].phases[0].steps.empty());
  const Vector3 gain = few[0].initial[0].gain;
  CHECK(few[1].initial[0].gain != gain);
  CHECK(bci_runs(experiment, {.seed = 2})[0].initial[0].gain != gain);
  CHECK(bci_runs(experiment, {.purpose = "other"})[0].initial[0].gain != gain);

  on_every_simd_target([&](std::int64_t target) {
    if (target <= HWY_AVX2) {  // Highway numbers the better targets lower
      CHECK(largest_gap(few[0], bci_runs(experiment, {.traced = 1})[0]) == 0);
    }
  });
}

}  // namespace reachlab::test::sim_bci_same_trajectory
