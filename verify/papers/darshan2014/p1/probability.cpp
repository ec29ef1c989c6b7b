#include "verify/papers/darshan2014/p1/chance.hpp"

namespace reachlab::verify::darshan2014::p1_probability {

double formula(const Parameters& p) { return analytics::reward_probability(reach_of(p)); }

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double expected = formula(p);
  check(expected > 1e-290, "p1", expected, "above 1e-290; p1.far-tail checks its logarithm");
  const Prediction prediction{
      .value = expected,
      .curve = varying(&Parameters::noise, p, formula),
      .rivals = {{.name = "the limit ε → 0", .value = std::exp(log_point_probability(p))}}};
  Measurement rate = unlearned_hit_rate(exam, sim::TargetShape::disc, prediction);
  exam.compare("chance of a reward", prediction, rate);
  if (p.initial_error() <= 1e9 * p.noise * p.noise) {
    rate.false_alarm = 0;  // the same interval, whose chance of a miss is spent already
    exam.compare("chance of a reward, from χ²",
                 {.value = analytics::reward_probability_chi_squared(reach_of(p))}, rate);
  }
}

TheoryPlot theory_plot() {
  TheoryPlot result =
      along(&Parameters::noise, {.label = "chance of a reward p₁", .from = 0}, Interval{0.02, 1});
  result.quantities = {"chance of a reward"};
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.probability",
      .title = "The chance of a reward",
      .source = in_darshan("Eq. 10 and Fig 2F"),
      .statement = "The chance of a reward before learning is a Bessel integral, which is also the "
                   "noncentral χ² distribution function.",
      .formula =
          R"(p_1 = \frac{1}{\sigma^2} \int_0^{\sqrt\varepsilon} e^{-(E_0 + r^2)/2\sigma^2} I_0\!\left(\frac{r\sqrt{E_0}}{\sigma^2}\right) r\,dr = F_{\chi^2_2(E_0/\sigma^2)}\!\left(\frac{\varepsilon}{\sigma^2}\right))",
      .derivation = "Integrate the Gaussian noise over the target, in polar coordinates around the "
                    "target's centre. The angle gives the Bessel function.",
      .method = "Count the rewards of a network that does not learn; exact binomial interval.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = crossed({{.target_size = 0.05}, {.target_size = 0.1}}, &Parameters::noise,
                      {0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1}),
      .examine = run,
      .seconds = 3,
      .figure = against_theory("Fig 2F: the chance of a first reward", {theory_plot()}),
      .caption = "When the cursor starts outside the target, too little noise never reaches it and "
                 "too much scatters past it. Lines are Eq. 10, and points are the share of hits of "
                 "a network that does not learn.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_probability
