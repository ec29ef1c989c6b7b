#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/layouts.hpp"

namespace reachlab::verify::darshan2014::learning_time_trials_to_target {

constexpr const char* quantity = "mean trials to reach the target";
constexpr Interval noises{0.05, 0.2};

analytics::Estimate formula(const Parameters& p) {
  return analytics::trials_to_target(learning_of(p), p.initial_error());
}

analytics::Estimate rough_formula(const Parameters& p) {
  analytics::Learning learning = learning_of(p);
  learning.tolerance = 1e-2;  // finer than a line is wide
  return analytics::trials_to_target(learning, p.initial_error());
}

sim::Experiment until_inside(const Parameters& p) {
  return one_target(p, {{.noiseless_error_below = p.target_size}});
}

void examine_along(Examination& exam, Member input) {
  const Parameters p = exam.at();
  check(p.initial_error() > p.target_size, "the initial error", p.initial_error(),
        "above the target size");
  const analytics::Estimate expected = formula(p);
  check(expected.value < 1e100, "the mean number of trials", expected.value, "below 1e100");
  const auto curve = varying(input, p, [](const Parameters& q) { return rough_formula(q).value; });
  Prediction prediction = predicted(expected, unless_quick(exam, curve));
  prediction.rivals = {{.name = "1/p₁, the wait for the first hit without learning",
                        .value = analytics::mean_first_reward(reach_of(p))}};
  compare_means(
      exam, until_inside(p),
      {{.quantity = quantity, .prediction = prediction, .observe = [](const sim::Run& run) {
          return run.phases[0].trials;
        }}});
}

void examine_binary(Examination& exam) {
  examine_along(exam, &Parameters::noise);
  for (const Parameters& p : neighbours(exam, &Parameters::noise, 0.03, noises)) {
    exam.illustrate(compare_formula(quantity, predicted(rough_formula(p)),
                                    mean_trials(exam, until_inside(p), 1000), 0))
        .at(setting(&Parameters::noise, p.noise));
  }
}

TheoryPlot theory_plot(Member input, Interval range, int steps) {
  // The noise changes the wait by powers of ten, and the smoothing by a small factor.
  const bool is_noise = input == &Parameters::noise;
  TheoryPlot result = along(input, {.label = quantity, .log = is_noise}, range, !is_noise);
  result.steps = steps;
  return result;
}

constexpr const char* equation =
    R"(T(s) = \frac{1}{p_1(s)} + \mathrm E\bigl[T(s') \mid \text{reward}\bigr] \quad (s^2 \ge \varepsilon), \qquad T(s) = 0 \quad (s^2 < \varepsilon))";

void examine_soft(Examination& exam) {
  if (Parameters(exam.at()).reward == RewardKind::binary) {
    throw InvalidArgument(
        "--reward", "binary",
        "smooth or stochastic; learning-time.trials-to-target checks a binary one");
  }
  examine_along(exam, &Parameters::smoothing);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.trials-to-target",
      .title = "The mean number of trials to reach the target",
      .source = in_darshan("Fig 2E; the solution is ours"),
      .statement = "The mean number of trials until the noiseless error is inside the target "
                   "solves a linear equation, even where it is 7e13.",
      .formula = equation,
      .derivation = "Wait for the next reward, then start afresh from where it leads.",
      .method = "Whole runs, on the skip engine where rewards are rare; Student's t.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate},
      .grid = Grid{{.noise = 0.05, .target_size = 0.02},
                   {.noise = 0.15, .target_size = 0.02},
                   {.noise = 0.1, .target_size = 0.05},
                   {.noise = 0.2, .target_size = 0.05},
                   {.noise = 0.1, .target_size = 0.1}},
      .examine = examine_binary,
      .seconds = 4,
      .figure = with_smooth_lines(
          plot_with_illustrations("Trials until the noiseless error is inside the target",
                                  theory_plot(&Parameters::noise, noises, 15))),
      .caption = "The trials until the noiseless reach first lands in the target, which soar when "
                 "the noise and the target are small. Theory solves the equation, and points are "
                 "means over simulated learners.",
  });

  catalogue.add({
      .id = "learning-time.soft-reward",
      .title = "The trials to reach the target with a soft reward",
      .source = in_darshan("Eq. 1 and Fig 5B; the solution is ours"),
      .statement = "The same equation gives the mean number of trials under a smooth reward and "
                   "under a stochastic one.",
      .formula = R"(T(s) = 1 + \mathrm E\bigl[T(s')\bigr] \quad (s^2 \ge \varepsilon))",
      .derivation = "Take one trial, then start afresh from where it leads.",
      .method = "Whole runs; Student's t.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::reward, &Parameters::smoothing},
      .grid = crossed({{.reward = RewardKind::smooth}, {.reward = RewardKind::stochastic}},
                      &Parameters::smoothing, {0.02, 0.05, 0.2}),
      .quick_grid = Grid{{.reward = RewardKind::smooth}, {.reward = RewardKind::stochastic}},
      .examine = examine_soft,
      .seconds = 4,
      .figure =
          with_smooth_lines(against_theory("Trials to the target under a soft reward",
                                           {theory_plot(&Parameters::smoothing, {0.02, 0.2}, 6)})),
      .caption = "The trials until the noiseless reach first lands in the target, when the reward "
                 "fades with the error (smooth) or its chance does (stochastic). Points are means "
                 "over simulated learners. Theory solves the equation, and any line is "
                 "interpolated between seven solutions.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_trials_to_target
