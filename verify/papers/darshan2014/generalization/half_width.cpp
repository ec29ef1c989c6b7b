#include "verify/papers/darshan2014/generalization/tuning_curve.hpp"

namespace reachlab::verify::darshan2014::generalization_half_width {

void run(Examination& exam) {
  const double width = Parameters(exam.at()).tuning_width;
  Prediction prediction{.value = analytics::half_width(width), .curve = analytics::half_width};
  const double printed = to_degrees(std::acos(width * std::log((1 + std::exp(width / 2)) / 2) - 1));
  // For broad tuning the printed form gives no angle at all.
  if (std::isfinite(printed)) {
    prediction.rivals.push_back({"Eq. 3 as printed", printed});
  }
  exam.compare_exactly("half width (°)", prediction, network_half_width(width));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.half-width",
      .title = "The half width of a tuning curve",
      .source = in_darshan("Eq. 3, corrected"),
      .statement = "A tuning curve is halfway between its peak and its trough at this angle.",
      .formula = R"(\theta_{1/2} = \arccos\!\left(1 + \rho \log\frac{1 + e^{-2/\rho}}{2}\right))",
      .derivation =
          "Set Eq. 2 equal to the mean of its values at 0° and 180°, and solve for the angle.",
      .method = "Bisection on a neuron of the literal network.",
      .control = exact_control,
      .inputs = {&Parameters::tuning_width},
      .grid = crossed({{}}, &Parameters::tuning_width, {1e-4, 1e-3, 0.01, 0.1, 0.3, 1, 3, 10, 100}),
      .examine = run,
      .figure =
          against_theory("The half width of a tuning curve",
                         {along(&Parameters::tuning_width,
                                {.label = "half width (°)", .from = 0, .to = 95, .tick_step = 15},
                                Interval{1e-4, 100}, true)}),
      .caption = "The half width grows with the tuning width ρ, and levels off at 90°. The line is "
                 "the corrected Eq. 3, and points are measured on a neuron of the network.",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_half_width
