#pragma once

#include "verify/claims/population/tanaka.hpp"

// Closed forms against the noiseless network.
namespace reachlab::verify::tanaka {

inline constexpr const char* network_control = "The formula, lowered by a part in ten thousand.";

/// The forms neglect the cut tails of Gaussians, so their control is coarser than check_exactly's.
inline Comparison& check_network(Probe& probe, std::string quantity, const Prediction& prediction,
                                 Measurement measured) {
  probe.evidence().engines.emplace(name_of(sim::Engine::literal));
  return probe.add(compare_formula(std::move(quantity), prediction, std::move(measured), 1e-4));
}

/// How far a trained hand vector may be from its closed form. The calibrated network misses each
/// target a little: that counts once at the probe, and less than three times through the trained
/// targets, whose shares sum to less than 3. The tails count above and below in k.
inline double neglected_in(const Code& code) {
  const sim::PopulationNetwork network = code.network();
  double miss = 0;
  for (const double target : steps(0, 359, 1)) {
    miss = std::max(miss, std::abs(network.output(target) - direction(target)));
  }
  return 4 * miss +
         2 * analytics::overlap_tail_bound(code.formula) / analytics::mean_overlap(code.formula, 0);
}

/// A hand vector as a function of a direction, turned so that its own target lies at 0°.
using HandAt = std::function<Vector2(double)>;

/// Compares the hand's turn and length at each of these directions.
inline void check_hands(Probe& probe, const Code& code, const Setting& label,
                        const std::vector<double>& directions, const HandAt& formula,
                        const HandAt& network) {
  const double neglected = neglected_in(code);
  const auto turn = [formula](double x) { return turn_of(formula(x), 0); };
  const auto length = [formula](double x) { return std::abs(formula(x)); };
  for (const double x : directions) {
    const Vector2 hand = network(x);
    check_network(probe, "turn", {turn(x), to_degrees(neglected / length(x)), rotation, turn},
                  noiseless(turn_of(hand, 0)))
        .at(label)
        .at(at_direction(x));
    check_network(probe, "length", {length(x), neglected, 1, length}, noiseless(std::abs(hand)))
        .at(label)
        .at(at_direction(x));
  }
}

inline Setting with_code(const Code& code, std::size_t number) {
  return {"tuning", static_cast<double>(number), code.name};
}

inline Sweep along_direction(const std::string& quantity, std::string label,
                             plots::Axis x = direction_axis()) {
  return {.along = "direction",
          .x = std::move(x),
          .y = {std::move(label)},
          .quantities = {quantity},
          .steps = 180};
}

inline std::vector<Sweep> hand_sweeps(const plots::Axis& x = direction_axis()) {
  return {along_direction("turn", "the hand's clockwise turn (°)", x),
          along_direction("length", "length (target distances)", x)};
}

}  // namespace reachlab::verify::tanaka
