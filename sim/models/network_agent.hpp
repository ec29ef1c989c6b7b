#pragma once

#include <reachlab/sim/network.hpp>

#include "agent.hpp"

namespace reachlab::sim {

/// An agent on the two-layer network, with its learning rule left open.
class NetworkAgent : public Agent {
 public:
  NetworkAgent(const Learner& learner, std::span<const double> targets)
      : untrained_(learner), network_(untrained_) {
    for (const double target : targets) {
      inputs_.push_back(untrained_.input(target));
    }
  }

  void reset(Generator& /*random*/) override { network_ = untrained_; }
  Vector2 output(std::size_t target) const override { return network_.output(inputs_[target]); }

 protected:
  const Network& untrained() const { return untrained_; }
  Network& network() { return network_; }
  std::span<const double> input(std::size_t target) const { return inputs_[target]; }

 private:
  Network untrained_;
  Network network_;
  std::vector<std::vector<double>> inputs_;
};

}  // namespace reachlab::sim
