#include "verify/papers/darshan2014/bessel.hpp"
#include "verify/papers/darshan2014/generalization/tuning_curve.hpp"

namespace reachlab::verify::darshan2014::generalization_overlap {

double of_many(const Parameters& p) { return analytics::overlap(pair_of(p)); }

double of_finite(const Parameters& p) {
  return analytics::overlap({.separation = p.separation,
                             .tuning_width = p.tuning_width,
                             .neurons = static_cast<int>(p.neurons)});
}

// The print has I1(2/ρ) for I0(2/ρ), and both overflow for very narrow tuning.
std::vector<Rival> misprint(const Parameters& p) {
  const double z = 2 / p.tuning_width;
  if (z > 700) {
    return {};
  }
  return {{.name = "Eq. 21 as printed", .value = of_many(p) * bessel_i(0, z) / bessel_i(1, z)}};
}

void run(Examination& exam) {
  Parameters p = exam.at();
  const std::vector<double> sizes = exam.values_of(&Parameters::neurons, {8});
  for (const double separation :
       exam.values_of(&Parameters::separation, {0, 10, 20, 30, 45, 60, 90, 120, 150, 180})) {
    p.separation = separation;
    exam.compare_exactly("overlap with many neurons",
                         {.value = of_many(p),
                          .scale = 1,
                          .curve = varying(&Parameters::separation, p, of_many),
                          .rivals = misprint(p)},
                         network_overlap(p, learner_of(p).tuning.neurons))
        .at(setting(&Parameters::separation, separation));
    for (const double neurons : sizes) {
      p.neurons = neurons;
      exam.compare_exactly("overlap with few neurons",
                           {.value = of_finite(p),
                            .scale = 1,
                            .curve = varying(&Parameters::separation, p, of_finite),
                            .rivals = {{.name = "the limit of many neurons", .value = of_many(p)}}},
                           network_overlap(p, static_cast<int>(neurons)))
          .at(setting(&Parameters::separation, separation))
          .at(setting(&Parameters::neurons, neurons));
    }
  }
}

TheoryPlot theory_plot(const std::string& neurons) {
  TheoryPlot result =
      along(&Parameters::separation, {.label = "overlap a of the two inputs"}, Interval{0, 180});
  result.title = neurons;
  result.quantities = {"overlap with " + neurons};
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.overlap",
      .title = "The overlap of two targets' inputs",
      .source = in_darshan("Eqs. 20 and 21, corrected"),
      .statement =
          "An update at one target moves the output for another by the overlap of their inputs: a "
          "plain sum for any N, and a ratio of Bessel functions for many neurons.",
      .formula =
          R"(a(\Delta\theta) = \frac{F(\theta)\cdot F(\theta + \Delta\theta)}{|F(\theta)|^2} \xrightarrow{N \to \infty} \frac{I_0\bigl(2\cos(\Delta\theta/2)/\rho\bigr)}{I_0(2/\rho)})",
      .derivation = "The product of two von Mises curves is another, of concentration 2 "
                    "cos(Δθ/2)/ρ, and its mean over the circle is I0 of that.",
      .method = "One update of the literal network, seen at the other target. The resolution is "
                "absolute.",
      .control = exact_control,
      .inputs = {&Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation, &Parameters::neurons},
      .grid = crossed({{}}, &Parameters::tuning_width, {0.005, 0.1, 0.4, 1, 3}),
      .examine = run,
      .figure = against_theory("The overlap of two targets' inputs",
                               {theory_plot("many neurons"), theory_plot("few neurons")}),
      .caption = "The overlap is 1 for the same target, and fades with distance, sooner for narrow "
                 "tuning. Lines are the ratio of Bessel functions for many neurons (A) and the "
                 "plain sum for few (B). Points are the share of one update of the network that "
                 "reaches the other target.",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_overlap
