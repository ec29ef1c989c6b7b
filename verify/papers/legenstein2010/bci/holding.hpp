#pragma once

#include <reachlab/analytics/reward_gradient.hpp>

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

// Checks on a frozen network that is given one desired direction for many steps.
namespace reachlab::verify::legenstein2010 {

struct Held {
  bci::Circuit circuit;
  bci::Vector3 desired;
  bci::Learner learner = {};

  /// The same, for the formulas.
  analytics::HeldNetwork described() const;
};

/// The share of a sum over a block's steps that rounding can reach.
inline constexpr double block_rounding = 1e-12;

/// In Hz. Less is lost in the rounding of a drive.
inline constexpr double least_exploration = 1e-9;

/// Refuses an exploration below the least.
analytics::CorticalNoise noise_at(const Parameters& p);

/// The user's drives, or else these. One at which the neuron fires too rarely to be measured is
/// left out with a gap.
std::vector<double> drives_of(Examination& exam, std::vector<double> usual);

/// Neurons with these drives, which move no cursor.
Held lone_neurons(const analytics::CorticalNoise& noise, const std::vector<double>& drives);

/// A new network with 50% rotated, aiming at the corner that keeps its neurons furthest from their
/// threshold.
Held untrained_network(Examination& exam, double exploration, Rule rule);

/// One number from the neurons' means over a block of steps.
using BlockMeasure = std::function<double(const std::vector<bci::Response>&)>;
std::vector<BlockMeasure> each_neuron(double bci::Response::*field, std::size_t neurons);

/// Each neuron's means over this many independent blocks of steps.
std::vector<Moments> sample_blocks(Examination& exam, const Held& held,
                                   double bci::Response::*field, std::uint64_t blocks,
                                   const std::string& purpose);

/// As many blocks as it takes to resolve each prediction. Only a pilot's variance decides that.
std::vector<Measurement> resolve(Examination& exam, const Held& held,
                                 const std::vector<BlockMeasure>& measures,
                                 const std::vector<Prediction>& predictions, double false_alarm,
                                 const std::string& purpose);

}  // namespace reachlab::verify::legenstein2010
