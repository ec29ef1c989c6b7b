#include "verify/papers/darshan2014/erratum.hpp"
#include "verify/papers/darshan2014/generalization/tuning_curve.hpp"

namespace reachlab::verify::darshan2014::generalization_half_width_equation {

double equation(double width, double exponent) {
  return to_degrees(std::acos(width * std::log((1 + std::exp(exponent)) / 2) - 1));
}

double as_printed(double width) { return equation(width, width / 2); }
double corrected(double width) { return equation(width, 2 / width); }

void run(Examination& exam) {
  const double width = Parameters(exam.at()).tuning_width;
  const Measurement measured = network_half_width(width);
  exam.add(compare_printed("half width (°)", by_equation(as_printed(width)), measured));
  exam.add(compare_printed("half width (°)", by_equation(corrected(width)), measured)).corrected();
}

plots::Figure figure(const Evidence& /*evidence*/) {
  const Interval widths{0.02, 2.4};
  plots::Figure result = erratum_figure(
      "Eq. 3: the half width of a tuning curve", axis_of(&Parameters::tuning_width, widths, true),
      {.label = "half width (°)", .from = 0, .to = 180, .tick_step = 30},
      {.printed = tabulate(as_printed, widths, 120, true),
       .corrected = tabulate(corrected, widths, 120, true),
       .network = measured_at({0.03, 0.1, 0.3, 1, 2}, network_half_width)});
  result.panels[0].series.push_back(
      {"caption of Fig 6", Style::rings, plots::black, printed_half_widths});
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.half-width-equation",
      .title = "Eq. 3 has its exponent upside down",
      .source = in_darshan("Eq. 3"),
      .statement = "The half width of a tuning curve is given by Eq. 3 as printed.",
      .formula =
          R"(\text{printed: } \arccos\!\left(\rho\log\frac{1 + e^{\rho/2}}{2} - 1\right) \qquad \text{ours: } \arccos\!\left(\rho\log\frac{1 + e^{2/\rho}}{2} - 1\right))",
      .method = "Bisection on a neuron of the literal network.",
      .weight = Weight::remark,
      .criterion = "The equation gives the neuron's half width, at both of Fig 6's values of ρ.",
      .reason = "Our copy of Eq. 3 has the exponent ρ/2; it should be 2/ρ. The caption of Fig 6 "
                "has the right half widths.",
      .inputs = {&Parameters::tuning_width},
      .grid = Grid{{.tuning_width = 0.1}, {.tuning_width = 1}},
      .examine = run,
      .figure = figure,
      .caption = "As printed (dashed), Eq. 3 makes tuning curves narrower as ρ grows, and is right "
                 "only at ρ = 2. Corrected (solid), it passes through the network's half widths "
                 "(points), and matches the rounded values in the caption of Fig 6 (rings).",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_half_width_equation
