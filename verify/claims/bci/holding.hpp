#pragma once

#include <reachlab/analytics/reward_gradient.hpp>

#include "verify/claims/bci/legenstein.hpp"

// Checks on a frozen network that is given one desired direction for many steps.
namespace reachlab::verify::legenstein {

struct Held {
  bci::Circuit circuit;
  bci::Vector3 desired;
  bci::Learner learner = {};

  /// The same, for the formulas.
  analytics::HeldNetwork described() const;
};

/// A new network with 50% rotated, aiming at the corner that keeps its neurons furthest from their
/// threshold.
Held untrained_network(Probe& probe, double exploration, Rule rule);

/// Each neuron's means over this many independent blocks of steps.
std::vector<Moments> sample_blocks(Probe& probe, const Held& held, double bci::Response::*field,
                                   std::uint64_t blocks, const std::string& purpose);

/// As many blocks as it takes to resolve each prediction. Only a pilot's variance decides that.
std::vector<Measurement> resolve(Probe& probe, const Held& held, double bci::Response::*field,
                                 const std::vector<Prediction>& predictions, double false_alarm,
                                 const std::string& purpose);

}  // namespace reachlab::verify::legenstein
