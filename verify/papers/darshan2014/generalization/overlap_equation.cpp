#include "verify/papers/darshan2014/bessel.hpp"
#include "verify/papers/darshan2014/erratum.hpp"
#include "verify/papers/darshan2014/generalization/tuning_curve.hpp"

namespace reachlab::verify::darshan2014::generalization_overlap_equation {

// Eq. 21, with a Bessel function of this order below the line.
double equation(const Parameters& p, int order) {
  const double x = std::sqrt(2 * (1 + direction(p.separation).real()));
  return bessel_i(0, x / p.tuning_width) / bessel_i(order, 2 / p.tuning_width);
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const auto with_order = [&](int order) -> Comparison& {
    return exam.add(compare_printed("overlap of two targets' inputs",
                                    by_equation(equation(p, order)), network_overlap(p, 100)));
  };
  with_order(1);
  with_order(0).corrected();
}

plots::Figure figure(const Evidence& /*evidence*/) {
  const auto curve = [](int order) {
    return tabulate([=](double x) { return equation({.separation = x}, order); }, {0, 180}, 90);
  };
  const auto network = [](double x) { return network_overlap({.separation = x}, 100); };
  return erratum_figure("Eq. 21: the overlap of two targets' inputs, for ρ = 1",
                        axis_of(&Parameters::separation, {-4, 184}),
                        {.label = "overlap a", .from = 0},
                        {.printed = curve(1),
                         .corrected = curve(0),
                         .network = measured_at(steps(0, 180, 30), network)});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.overlap-equation",
      .title = "Eq. 21 divides by the wrong Bessel function",
      .source = in_darshan("Eq. 21"),
      .statement = "For many neurons the overlap is given by Eq. 21 as printed.",
      .formula =
          R"(\text{printed: } \frac{I_0(x/\rho)}{I_1(2/\rho)} \qquad \text{ours: } \frac{I_0(x/\rho)}{I_0(2/\rho)}, \qquad x = 2\cos\frac{\Delta\theta}{2})",
      .method = "One update of the literal network, seen at the other target.",
      .weight = Weight::remark,
      .criterion = "The equation gives the network's overlap at 0° and at 180°.",
      .reason = "Our copy of Eq. 21 divides by I₁(2/ρ); it should be I₀(2/ρ). Only then is a "
                "target's overlap with itself 1, as the paper says it is.",
      .inputs = {&Parameters::tuning_width, &Parameters::separation},
      .grid = Grid{{.separation = 0}, {.separation = 180}},
      .examine = run,
      .figure = figure,
      .caption = "As printed (dashed), Eq. 21 is too large at every separation, and gives a target "
                 "an overlap above 1 with itself. Corrected (solid), it passes through the "
                 "network's overlaps (points).",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_overlap_equation
