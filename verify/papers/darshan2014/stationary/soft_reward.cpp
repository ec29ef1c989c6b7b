#include "verify/papers/darshan2014/layouts.hpp"
#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_soft_reward {

void run(Examination& exam) {
  if (Parameters(exam.at()).reward == RewardKind::binary) {
    throw InvalidArgument("--reward", "binary",
                          "smooth or stochastic; stationary.performance checks a binary one");
  }
  examine_stationary_means(exam, &Parameters::smoothing);
}

TheoryPlot theory_plot(const std::string& quantity, const std::string& label) {
  TheoryPlot result =
      along(&Parameters::smoothing, {.label = label, .from = 0}, Interval{0.02, 0.2}, true);
  result.quantities = {quantity};
  result.steps = 6;
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.soft-reward",
      .title = "The share of hits after learning with a soft reward",
      .source = in_darshan("Eq. 1 and Fig 5B; the solution is ours"),
      .statement = "The same chain gives the stationary law under a smooth reward and under a "
                   "stochastic one.",
      .formula =
          R"(R = \frac{1}{1 + e^{(|\mathbf u|^2 - \varepsilon)/T}}, \qquad \mathbf e' = \mathbf e - \bar\eta R\,\xi \;\text{ (smooth)}, \qquad \mathbf e' = \mathbf e - \bar\eta\,\xi \text{ with chance } R \;\text{ (stochastic)})",
      .derivation = "The kernel now integrates over the whole plane. R scales the step for a "
                    "smooth reward, and weights it for a stochastic one.",
      .method = "Each settled learner gives its mean over a window. Across learners, Bernstein's "
                "bound for the shares and Student's t for the error.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate,
                 &Parameters::reward, &Parameters::smoothing},
      .grid = crossed({{.reward = RewardKind::smooth}, {.reward = RewardKind::stochastic}},
                      &Parameters::smoothing, {0.02, 0.05, 0.2}),
      .quick_grid = Grid{{.reward = RewardKind::smooth}, {.reward = RewardKind::stochastic}},
      .examine = run,
      .seconds = 3,
      .figure = with_smooth_lines(
          against_theory("Performance under a soft reward",
                         {theory_plot("performance", "performance (share of trials)"),
                          theory_plot("mean noiseless error", mean_noiseless_error_label)})),
      .caption = "The share of hits (A) and the mean noiseless error (B) of settled learners, when "
                 "the reward fades with the error (smooth) or its chance does (stochastic). Points "
                 "are simulated. Theory is from the stationary law, and any line is interpolated "
                 "between seven solutions.",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_soft_reward
