#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::generalization_spread {

void run(Examination& exam) {
  Parameters p = exam.at();
  const analytics::StationaryLaw law = law_of(exam, p);
  const auto spread = [law](const Parameters& q) {
    return analytics::generalization_spread(law, pair_of(q), q.initial_error());
  };
  const auto variance = [spread](const Parameters& q) {
    return std::pow(spread(q).standard_deviation.value, 2);
  };
  const std::vector<double> separations =
      exam.values_of(&Parameters::separation, {0, 45, 90, 135, 180});
  std::vector<PredictedMean> means;
  for (std::size_t i = 0; i < separations.size(); ++i) {
    p.separation = separations[i];
    const auto [mean, deviation] = spread(p);
    const auto observe = [i, centre = mean.value, error = p.initial_error()](const sim::Run& run) {
      return share_removed(run, i, error) - centre;
    };
    // An error in the SD is twice as large in the variance.
    means.push_back({"variance of generalization",
                     {.value = variance(p),
                      .allowance = 2 * deviation.value * deviation.error,
                      .scale = 2 * std::max(variance(p), 1e-12),
                      .curve = varying(&Parameters::separation, p, variance),
                      .rivals = {{.name = "the limit ε → 0", .value = 0}}},
                     [observe](const sim::Run& run) { return std::pow(observe(run), 2); },
                     {setting(&Parameters::separation, p.separation)}});
    means.push_back(
        {"mean generalization",
         {.value = mean.value,
          .allowance = mean.error,
          .scale = std::max(std::abs(mean.value), 0.5),
          .curve = varying(&Parameters::separation, p,
                           [spread](const Parameters& q) { return spread(q).mean.value; }),
          .rivals = {{.name = "the limit ε → 0", .value = analytics::generalization(pair_of(p))}}},
         [observe, centre = mean.value](const sim::Run& run) { return centre + observe(run); },
         {setting(&Parameters::separation, p.separation)}});
  }
  compare_means(exam, one_target(p, until_stationary(law), separations), means);
}

TheoryPlot theory_plot(const std::string& quantity) {
  TheoryPlot result = along(&Parameters::separation, {.label = quantity}, Interval{0, 180});
  result.quantities = {quantity};
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.spread",
      .title = "The spread of generalization between learners",
      .source = in_darshan("Fig 6, shaded area; the form is ours"),
      .statement = "Learners differ in how much they generalize, with this variance.",
      .formula =
          R"(\operatorname{Var} \mathrm{G.E.} = \frac{2a^2\,(1 - 2a\cos\Delta\theta + a^2)\,E_0(0)\,\langle E_0\rangle + a^4 \operatorname{Var} E_0}{E_0(0)^2})",
      .derivation = "Square the other target's error. Its cross term and its square term are "
                    "uncorrelated, because the trained target's error has a uniform direction.",
      .method = "The mean, and the mean square around it, for a large target; Student's t. The "
                "resolution is that of the SD, and of the mean relative to at least 0.5.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{.noise = 0.14, .target_size = 0.1}}, &Parameters::tuning_width, {0.4, 1}),
      .examine = run,
      .seconds = 1,
      .figure = against_theory(
          "Generalization from a large target",
          {theory_plot("mean generalization"), theory_plot("variance of generalization")}),
      .caption = "Learners end at different places in the target, so they differ in the share of "
                 "another target's error that they remove. A is the mean of that share, and B its "
                 "variance. Lines are the formulas, and points are simulated.",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_spread
