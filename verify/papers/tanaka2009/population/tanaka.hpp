#pragma once

#include <reachlab/analytics/population_learning.hpp>
#include <reachlab/sim/models/population.hpp>

#include "verify/papers/common.hpp"
#include "verify/papers/tanaka2009/parameters.hpp"

// What the claims about Tanaka et al. 2009 share.
namespace reachlab::verify::tanaka2009 {

/// "Tanaka et al. 2009, " and the place.
std::string in_tanaka(std::string_view place);

inline constexpr double rotation = 30;

/// Our limit for "null", "almost" and "nearly", in percent of the whole effect.
inline constexpr double negligible = 10;
inline constexpr const char* rate_assumed =
    "One trial corrects λ = 0.2 of an error, in place of the printed η = 4.";
inline constexpr const char* trained_method =
    "The literal network, trained without noise until no error is left.";

/// One population, described apart for the network and for the formulas.
struct Code {
  std::string name;
  std::vector<sim::Units> units;
  analytics::PopulationCode formula;

  sim::PopulationNetwork network() const { return sim::PopulationNetwork({.units = units}); }
};

Code gaussian(int count = 15, double width = 23);
Code cosine(int count = 15, double offset = 0);
Code two_gaussian(int count = 15);
Code mixture(int cosines = 3, int two_gaussians = 12);

/// The network after it has learned these targets in full.
sim::PopulationNetwork trained(sim::PopulationNetwork network, const std::vector<double>& targets,
                               double by = rotation);

/// How far clockwise of its target a hand vector points, in degrees.
double turn_of(Vector2 hand, double target);

/// That turn in percent of the rotation, and its mean over both sides of 0°.
double generalization(const sim::PopulationNetwork& network, double target);
double collapsed(const sim::PopulationNetwork& network, double separation);

/// That mean after full training at 0° alone.
double after_one_target(const Code& code, double separation);

/// The share of an error at 0° by which one trial turns the hand, as a function of the target.
std::function<double(double)> gains_of_one_trial(const sim::PopulationNetwork& network,
                                                 double error);

/// The largest difference between +Δ and -Δ, in percent of the value at 0°.
double asymmetry(const std::function<double(double)>& pattern);

/// A number from the noiseless network, which training leaves good to better than this.
inline Measurement noiseless(double value) { return measure_exactly(value, 1e-7); }

inline Setting at_direction(double degrees) {
  return {.name = "direction", .value = degrees, .text = fmt::format("Δ = {}°", degrees)};
}
inline Setting with_targets(int count) { return setting("targets", "n", count); }
inline std::string targets_label(int count) {
  return fmt::format("{} target{}", count, count == 1 ? "" : "s");
}

inline plots::Axis direction_axis(double from = -180, double to = 180) {
  return {.label = "direction from the trained target Δ (°)",
          .from = from,
          .to = to,
          .tick_step = to - from > 180 ? 90 : 45};
}

inline plots::Axis generalization_axis() { return {.label = "generalization (% of the rotation)"}; }

/// The mean of both sides after training at 0°.
std::vector<plots::Datum> generalization_curve(const Code& code);

}  // namespace reachlab::verify::tanaka2009
