#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_initial_weights {

using namespace theory;

// As a share of a weight. The form neglects the cut tails, and that N units cannot tell the first
// harmonic from harmonic N - 1. If the whole degrees of the calibration share the units' symmetry,
// that changes only the weights' length. Otherwise the miss leaks into the weakest modes.
double neglected(int count, double width) {
  const double spread = std::pow(to_radians(width), 2) / 2;
  const double tails = std::exp(-std::pow(180 / width, 2) / 2);
  const double miss = std::exp(-count * (count - 2) * spread);
  const double weakest = std::exp(-count * count * spread / 4);
  constexpr double dropped = sim::PopulationNetwork::weakest_mode;
  const double of_length = 2 * (miss * miss + tails);
  if (360 % count == 0 && weakest > dropped) {
    return of_length;
  }
  return of_length + 2 * (miss + tails) / std::max(weakest, dropped) + 1000 * dropped;
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  if (p.unit_tuning != UnitTuning::gaussian) {
    throw InvalidArgument("--unit-tuning", name_of(p.unit_tuning), "gaussian");
  }
  const int count = static_cast<int>(p.units);
  const auto formula = [count](double width) {
    return analytics::initial_weight_length(count, width);
  };
  const double length = formula(p.unit_width);
  const sim::PopulationNetwork network = reaching_network(code_at(p));
  double farthest = 0;
  for (int unit = 0; unit < count; ++unit) {
    farthest = std::max(
        farthest, std::abs(network.weights()[unit] - length * direction(360.0 * unit / count)));
  }
  const double allowance = length * neglected(count, p.unit_width);
  if (allowance > length) {
    throw OutOfReach("so many wide units leave the weights all but undetermined");
  }
  const auto record = [&](const char* quantity, const Prediction& prediction, double value) {
    examine_network(exam, quantity, prediction,
                    measure_exactly(value, sim::PopulationNetwork::weakest_mode), 1e-6);
  };
  record("length of a weight",
         {.value = length,
          .allowance = allowance,
          .curve = formula,
          .rivals = {{.name = "the limit of narrow tuning, 2π/N",
                      .value = to_radians(360.0 / count)}}},
         std::abs(network.weights()[0]));
  record("largest distance of a weight from the formula",
         {.value = 0, .allowance = allowance, .scale = length}, farthest);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.initial-weights",
      .title = "The weights before any rotation",
      .source = in_tanaka("Eq. 7"),
      .statement = "With Gaussian tuning, each calibrated weight points along its unit's preferred "
                   "direction, and all have one length.",
      .formula = R"(d_i = \frac{2\pi}{N}\, e^{\sigma^2/2}\, e^{i\theta_i})",
      .derivation = "The output is the weights convolved with the tuning curve, which damps the "
                    "first harmonic by exp(−σ²/2). The weights undo that.",
      .method = "The weights that the network finds by least squares on a 1° grid.",
      .control =
          "The formula, lowered by a part in a million; at your parameters, by the resolution.",
      .inputs = {&Parameters::units, &Parameters::unit_tuning, &Parameters::unit_width},
      .grid = crossed(crossed({{}}, &Parameters::units, {15, 18, 24}), &Parameters::unit_width,
                      steps(19, 27, 2)),
      .examine = run,
      .figure = against_theory("The calibrated weights", {{.along = "unit_width",
                                                           .x = {.label = "tuning width σ (°)"},
                                                           .y = {.label = "length of a weight"},
                                                           .quantities = {"length of a weight"}}}),
      .caption =
          "The weights are shorter when there are more units, and longer when the tuning is wider. "
          "Lines are the formula, and points the weights that the network finds by least squares.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_initial_weights
