#include "verify/papers/darshan2014/p1/chance.hpp"

namespace reachlab::verify::darshan2014::p1_wedge {

double formula(const Parameters& p) {
  return analytics::wedge_probability(
      {.rotation = p.rotation, .half_angle = chord_angle(p.target_size), .noise = p.noise});
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  check(p.target_size <= 4, "target size", p.target_size, "at most 4, which is the whole circle");
  const double expected = formula(p);
  check(expected > 1e-3, "the chance of a reward", expected,
        "above 0.001, because no engine skips the misses of a wedge");
  const Prediction prediction{.value = expected,
                              .curve = varying(&Parameters::noise, p, formula),
                              .rivals = {{.name = "Eq. 10, for a disc",
                                          .value = analytics::reward_probability(reach_of(p))}}};
  exam.compare("chance of a reward", prediction,
               unlearned_hit_rate(exam, sim::TargetShape::wedge, prediction));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.wedge",
      .title = "The chance of a reward when only direction counts",
      .source = in_darshan("Eq. 10; the form for a wedge is ours"),
      .statement = "Where only the direction of a reach counts, the chance of a reward is an "
                   "integral over the angles that the target spans.",
      .formula =
          R"(p_1 = \frac{1}{2\pi} \int_{\gamma - h}^{\gamma + h} \left[e^{-1/2\sigma^2} + \sqrt\pi\,c\,e^{-s^2} \operatorname{erfc}(-c)\right] d\varphi, \qquad c + is = \frac{e^{i\varphi}}{\sqrt2\,\sigma}, \qquad 2(1 - \cos h) = \varepsilon)",
      .derivation = "Integrate the Gaussian noise along each ray from the start. That gives the "
                    "density of the hand's direction.",
      .method = "Count the rewards of a network that does not learn; exact binomial interval.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = crossed({{.rotation = 10}, {.rotation = 30}}, &Parameters::noise, {0.2, 0.4, 0.8}),
      .examine = run,
      .figure =
          against_theory("The chance of a reward when only the direction counts",
                         {along(&Parameters::noise, {.label = "chance of a reward p₁", .from = 0},
                                Interval{0.05, 1})}),
      .caption = "The chance that a reach points within the angles that the target spans, however "
                 "far it goes. Lines are the integral, and points are the share of hits of a "
                 "network that does not learn.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_wedge
