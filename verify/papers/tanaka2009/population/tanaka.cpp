#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009 {

std::string in_tanaka(std::string_view place) {
  return fmt::format("Tanaka et al. 2009, {}", place);
}

Code gaussian(int count, double width) {
  return {.name = "Gaussian",
          .units = {sim::gaussian_units(count, width)},
          .formula = analytics::gaussian_code(count, width)};
}

Code cosine(int count, double offset) {
  return {.name = offset == 0 ? "cosine" : fmt::format("cosine + {}", offset),
          .units = {sim::cosine_units(count, offset)},
          .formula = {.cosine = {.count = count, .offset = offset}}};
}

Code two_gaussian(int count) {
  Code code = mixture(0, count);
  code.name = "two-Gaussian";
  return code;
}

Code mixture(int cosines, int two_gaussians) {
  const int count = cosines + two_gaussians;
  return {.name = fmt::format("{:.0f}% cosine", 100.0 * cosines / count),
          .units = sim::mixed_units(1.0 * cosines / count, count),
          .formula = {.gaussian = {.count = two_gaussians, .width = 34, .opposite_peak = 1 / 1.7},
                      .cosine = {.count = cosines}}};
}

sim::PopulationNetwork trained(sim::PopulationNetwork network, const std::vector<double>& targets,
                               double by) {
  for (int round = 0; round < 10'000; ++round) {
    double largest = 0;
    for (const double target : targets) {
      const Vector2 error = direction(target - by) - network.output(target);
      network.learn(target, error);
      largest = std::max(largest, std::abs(error));
    }
    if (largest < 1e-13) {
      return network;
    }
  }
  throw OutOfReach("the network does not learn these targets in 10,000 rounds");
}

double turn_of(Vector2 hand, double target) {
  return -to_degrees(std::arg(hand * direction(-target)));
}

double generalization(const sim::PopulationNetwork& network, double target) {
  return 100 * turn_of(network.output(target), target) / rotation;
}

double collapsed(const sim::PopulationNetwork& network, double separation) {
  return (generalization(network, separation) + generalization(network, -separation)) / 2;
}

double after_one_target(const Code& code, double separation) {
  return collapsed(trained(code.network(), {0}), separation);
}

std::function<double(double)> gains_of_one_trial(const sim::PopulationNetwork& network,
                                                 double error) {
  sim::PopulationNetwork after = network;
  after.learn(0, network.output(0.0) * (direction(-error) - 1.0));
  return [before = network, after, error](double target) {
    return turn_of(after.output(target) / before.output(target), 0) / error;
  };
}

double asymmetry(const std::function<double(double)>& pattern) {
  double largest = 0;
  for (const double separation : steps(1, 179, 1)) {
    largest = std::max(largest, std::abs(pattern(separation) - pattern(-separation)));
  }
  return 100 * largest / pattern(0);
}

std::vector<plots::Datum> generalization_curve(const Code& code) {
  const sim::PopulationNetwork network = trained(code.network(), {0});
  return tabulate([&](double x) { return collapsed(network, x); }, {0, 180}, 120);
}

}  // namespace reachlab::verify::tanaka2009
