#pragma once

#include "verify/papers/tanaka2009/population/tanaka.hpp"

// Closed forms against the network, and bounds on what the forms neglect.
namespace reachlab::verify::tanaka2009::theory {

inline constexpr const char* network_control =
    "The formula, lowered by a part in ten thousand; at your parameters, by the resolution.";

/// The population that these parameters describe.
Code code_at(const Parameters& p);

/// Each of the paper's kinds of tuning, with this many units.
std::vector<Parameters> every_tuning(double units = 15);

/// The rotation in (-180°, 180°]. Refuses none at all, which leaves nothing to learn.
double rotation_at(const Parameters& p);

/// The user's separations, from -180° to 180°, or else these.
std::vector<double> directions_of(const Examination& exam, std::vector<double> usual);

/// At the user's parameters, leaves a gap that says so if the allowance alone spoils the
/// resolution.
void explain_if_coarse(Examination& exam, const Comparison& comparison, double scale);

/// The forms neglect the cut tails of Gaussians, so their control is coarser than
/// compare_exactly's.
Comparison& examine_network(Examination& exam, std::string quantity, const Prediction& prediction,
                            Measurement measured, double control_share = 1e-4);

/// How far the untrained network's hand is from this target.
double miss_of(const sim::PopulationNetwork& network, double target);

/// The untrained network. Refuses one that misses its targets, as the forms start from none such.
sim::PopulationNetwork reaching_network(const Code& code, double corrected_share = 0.2);

/// g(θ)·g(θ′) in the network.
double overlap_in(const sim::PopulationNetwork& network, double first, double second);

/// The relative error of the network's η, which takes the mean of K(θ, θ) over whole degrees only.
double step_size_error(const Code& code);

/// The most by which the overlaps of one of n even targets with all of them, summed and over K(0),
/// can differ from those of `mean_overlap`.
double ripple_among(const Code& code, int targets);

/// A bound on the distance from the closed form to the hand, after full training at these targets.
std::function<double(double)> training_error(const Code& code, const std::vector<double>& targets,
                                             double by);

/// A hand vector as a function of a direction, turned so that its own target lies at 0°.
using HandAt = std::function<Vector2(double)>;

struct Hands {
  HandAt formula;
  HandAt network;
  std::function<double(double)> neglected;  ///< bounds the distance between the two
  std::string rival;
  std::function<double(double)> rival_turn;
  std::vector<Setting> settings = {};
};

/// Compares the hand's turn and length at each of the directions.
void examine_hands(Examination& exam, const Hands& hands, std::vector<double> usual_directions);

TheoryPlot along_direction(const std::string& quantity, std::string label,
                           plots::Axis x = direction_axis());
std::vector<TheoryPlot> hand_sweeps(const plots::Axis& x = direction_axis());

}  // namespace reachlab::verify::tanaka2009::theory
