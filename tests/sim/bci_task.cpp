// The cursor task of Legenstein et al. 2010: its decoder, targets, measures and limits.
#include <reachlab/core/checks.hpp>

#include "tests/support/bci_runs.hpp"

namespace reachlab::test::sim_bci_task {

using namespace sim::bci;

constexpr Vector3 z_axis{0, 0, 1};

Experiment small(std::vector<Phase> phases) {
  return {.network = small_cortex, .task = {.axis = z_axis}, .phases = std::move(phases)};
}

TEST_CASE("The decoder turns a share of the first tuning about the axis") {
  const Run run =
      bci_runs(small({{.trials = 3, .perturbation = {.share = 0.25}}, {.trials = 1}}))[0];
  CHECK(run.phases[0].rotated == 7);
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    const Tuning tuning = run.initial[i].tuning();
    const Vector3 push = 0.03 * 3 / 27 / tuning.depth * tuning.preferred;
    check_close(run.phases[0].decoder[i].push, i < 7 ? Vector3{-push.y, push.x, push.z} : push,
                1e-15);
    check_close(run.phases[1].decoder[i].push, push, 1e-15);
    CHECK(run.phases[1].decoder[i].baseline == tuning.baseline);
  }
}

TEST_CASE("A cursor trial's measures are those of its steps") {
  const Vector3 target{0.8, 0, 0};
  const Outcome outcome =
      bci_runs(small({{.trials = 1, .perturbation = {1, 30}, .targets = {target}}}),
               {.traced = 1})[0]
          .phases[0];
  const Trial& trial = outcome.trials[0];
  const std::vector<Step>& steps = outcome.steps;
  REQUIRE(std::ssize(steps) == trial.steps);
  CHECK(trial.hit);
  CHECK(length(steps.back().cursor - target) < 0.05);
  CHECK(length(steps[steps.size() - 2].cursor - target) >= 0.05);

  Moments rewards;
  Vector3 from;
  for (const Step& step : steps) {
    CHECK_THAT(step.reward, within(dot(unit(step.cursor - from), unit(target - from)), 1e-12));
    rewards.add(step.reward);
    if (from.x < 0.4 && step.cursor.x >= 0.4) {
      const double share = (0.4 - from.x) / (step.cursor.x - from.x);
      CHECK_THAT(trial.deviation, near(110 * std::lerp(from.y, step.cursor.y, share), 1e-10));
    }
    from = step.cursor;
  }
  CHECK(trial.deviation > 0);
  CHECK_THAT(trial.mean_reward, near(rewards.mean()));
  CHECK_THAT(std::pow(trial.reward_spread, 2),
             near(rewards.variance() * (1 - 1 / rewards.count()), 1e-9));
}

TEST_CASE("A cursor trial may have no deviation") {
  Experiment experiment = small({{.trials = 1, .targets = {z_axis}}});
  SECTION("when its target is on the axis") { experiment.task.step_limit = 100; }
  SECTION("when it ends as an early miss") {
    experiment.task = {.step_limit = 2, .axis = Vector3{1, 0, 0}};
    CHECK_FALSE(bci_runs(experiment)[0].phases[0].trials[0].hit);
  }
  CHECK(std::isnan(mean_deviation(bci_runs(experiment)[0].phases[0].trials)));
}

TEST_CASE("A cursor phase presents the targets asked for") {
  const Phase single{.trials = 4, .choice = Targets::one_listed};
  const Run run =
      bci_runs(small({{.trials = 8, .order = sim::Order::cycle},
                      single,
                      single,
                      {.trials = 2, .learning = false, .choice = Targets::anywhere}}))[0];
  for (std::size_t i = 0; i < 8; ++i) {
    CHECK(run.phases[0].trials[i].target == cube_corners()[i]);
    CHECK(run.phases[1 + i / 4].trials[i % 4].target == run.phases[1].trials[0].target);
  }
  const std::vector<Trial>& free = run.phases[3].trials;
  CHECK_THAT(length(free[1].target), near(std::sqrt(0.75)));
  CHECK(free[0].target != free[1].target);
  CHECK(run.phases[3].neurons[0].gain == run.phases[2].neurons[0].gain);
}

TEST_CASE("A preferred direction's shift is measured on the sphere") {
  const Vector3 start{std::sqrt(0.75), 0, 0.5};
  const Vector2 turned = start.x * direction(0.01);
  const Shift small_turn = shift_between(start, {turned.real(), turned.imag(), 0.5}, z_axis);
  CHECK_THAT(small_turn.projected, near(0.01, 1e-9));
  CHECK_THAT(small_turn.along, near(0.01 * start.x, 1e-6));

  CHECK_THAT(shift_between({1, 0, 0}, {-1, -1, 0}, z_axis).along, near(-135));
  CHECK_THAT(shift_between({1, 0, 0}, start, z_axis).across, near(30));
  CHECK_THAT(shift_between({1, 0, 0}, start, z_axis).along, within(0, 1e-12));
  CHECK_THAT(shift_between(start, start, z_axis).along, within(0, 1e-12));
}

TEST_CASE("The noise angle is that of the noise across the step") {
  // A silent neuron pushes along x by its baseline. The other adds its noise, up to 1e-3, along y.
  const Circuit circuit{
      {.exploration = 1e-3}, {{{}}, {{}}}, {{-1e6, {1e-6, 0, 0}}, {0, {0, 1, 0}}}};
  Moments angles;
  for (const double angle : noise_angles(circuit, 200, 20, {})) {
    angles.add(to_radians(angle));
  }
  check_mean(angles, 1e-3 / 4, 1e-3 / 3);
}

TEST_CASE("Calibration finds a learning rate that meets its goal") {
  Experiment experiment = small({{.trials = 30, .perturbation = {.share = 0.5}}});
  const sim::Sampling sampling{.realizations = 4};
  const auto late_deviation = [&](double rate) {
    experiment.phases[0].learning_rate = rate;
    double sum = 0;
    for (const Run& run : bci_runs(experiment, sampling)) {
      sum += mean_deviation(std::span(run.phases[0].trials).last(10));
    }
    return sum / 4;
  };
  const double goal = late_deviation(0) / 2;
  const double rate = calibrate(experiment, sampling, {goal, 10});
  CHECK(late_deviation(rate / 1.5) > goal);
  CHECK(late_deviation(rate * 1.5) < goal);
  CHECK_THROWS_AS(calibrate(experiment, sampling, {1000, 10}), OutOfReach);
  CHECK_THROWS_AS(calibrate(experiment, sampling, {goal, 31}), InvalidArgument);
}

TEST_CASE("Calibration does not leap over a narrow range of good rates") {
  // Eq. 19 reaches the goal near 5e-8, and is unstable at three times that. On these two seeds a
  // long stride from just short of the goal lands there.
  const Experiment experiment{.network = {.peak = Peak::one_target},
                              .learner = {.rule = Rule::raw_reward},
                              .phases = {{.perturbation = {.share = 0.25}}}};
  const std::uint64_t seed = GENERATE(8U, 25U);
  CHECK(calibrate(experiment, {.realizations = 30, .seed = seed}) < 8e-8);
}

TEST_CASE("The cursor task refuses bad input") {
  using Spoil = std::function<void(Experiment&, sim::Sampling&)>;
  const std::vector<Spoil> spoils{
      [](auto& e, auto&) { e.phases.clear(); },
      [](auto& e, auto&) { e.network.recorded = 62; },
      [](auto& e, auto&) { e.network.inputs = 62; },
      [](auto& e, auto&) { e.network.inputs = 7; },
      [](auto& e, auto&) { e.network.exploration = std::nan(""); },
      [](auto& e, auto&) { e.learner.memory = 1; },
      [](auto& e, auto&) { e.task.step_limit = 0; },
      [](auto& e, auto&) { e.task.axis = Vector3(); },
      [](auto& e, auto&) { e.phases[0].trials = -1; },
      [](auto& e, auto&) { e.phases[0].perturbation.share = 1.1; },
      [](auto& e, auto&) { e.phases[0].learning_rate = -1; },
      [](auto& e, auto&) { e.phases[0].targets.clear(); },
      [](auto& e, auto&) {
        e.phases[0].targets[3] = {0.01, 0, 0};
      },
      [](auto&, auto& s) { s.engine = sim::Engine::skip; },
      [](auto&, auto& s) { s.curve = true; },
  };
  for (std::size_t i = 0; i < spoils.size(); ++i) {
    Experiment experiment = small({{.trials = 1}});
    sim::Sampling sampling;
    spoils[i](experiment, sampling);
    CAPTURE(i);
    CHECK_THROWS_AS(bci_runs(experiment, sampling), InvalidArgument);
  }
  CHECK_THROWS_AS(noise_angles({.neurons = {{}}}, 1, 1, {}), InvalidArgument);
}

TEST_CASE("The cursor task says when it cannot finish") {
  Experiment runaway = small({{.trials = 20, .learning_rate = 1e3}});
  runaway.learner.rule = Rule::raw_activity;
  const sim::Engine engine = GENERATE(sim::Engine::literal, sim::Engine::vector);
  CHECK_THROWS_AS(bci_runs(runaway, {.engine = engine}), OutOfReach);
  CHECK_THROWS_AS(bci_runs(small({{.trials = 20}}), {.engine = engine, .work_limit = 50}),
                  OutOfReach);
}

}  // namespace reachlab::test::sim_bci_task
