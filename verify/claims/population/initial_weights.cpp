#include "verify/claims/population/closed_form.hpp"

namespace reachlab::verify::tanaka::initial_weights_claim {

void run(Probe& probe) {
  for (const int count : {15, 18, 24}) {
    const auto length = [count](double width) {
      return analytics::initial_weight_length(count, width);
    };
    for (const double width : {19.0, 21.0, 23.0, 25.0, 27.0}) {
      const sim::PopulationNetwork network = gaussian(count, width).network();
      double farthest = 0;
      for (int unit = 0; unit < count; ++unit) {
        farthest = std::max(farthest, std::abs(network.weights()[unit] -
                                               length(width) * direction(360.0 * unit / count)));
      }
      const double aliasing =
          length(width) * std::exp(-count * (count - 2) * std::pow(to_radians(width), 2));
      const double error = sim::PopulationNetwork::weakest_mode;
      const auto record = [&](const char* quantity, const Prediction& prediction, double value) {
        probe.check_exactly(quantity, prediction, measure_exactly(value, error))
            .at(setting("units", "N", count))
            .at({"width", width, fmt::format("σ = {}°", width)});
      };
      record("length", {length(width), aliasing, 0, length}, std::abs(network.weights()[0]));
      record("largest distance from the formula", {0, aliasing, length(width)}, farthest);
    }
  }
}

const Registration claim{{
    .id = "population.initial-weights",
    .source = in_tanaka("Eq. 7"),
    .statement = "With Gaussian tuning, each calibrated weight points along its unit's preferred "
                 "direction, and all have one length.",
    .formula = R"(d_i = \frac{2\pi}{N}\, e^{\sigma^2/2}\, e^{i\theta_i})",
    .derivation = "The output is the weights convolved with the tuning curve, which damps the "
                  "first harmonic by exp(−σ²/2). The weights undo that.",
    .method = "The weights that the network finds by least squares on a 1° grid.",
    .control = exact_control,
    .check = run,
    .figure = sweeps("The calibrated weights", {{.along = "width",
                                                 .x = {"tuning width σ (°)"},
                                                 .y = {"length of a weight"},
                                                 .quantities = {"length"}}}),
}};

}  // namespace reachlab::verify::tanaka::initial_weights_claim
