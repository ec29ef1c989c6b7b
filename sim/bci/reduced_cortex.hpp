#pragma once

#include <array>

#include "bci/chance.hpp"
#include "bci/cortex.hpp"

// The exact reduction: three gains and a length for each recorded neuron, one neuron a SIMD lane.
namespace reachlab::sim::bci {

struct alignas(64) GroupRow : std::array<double, group_size> {};

/// Places beyond the last neuron have no push, so they do not move the cursor.
struct NeuronGroup {
  GroupRow gain_x, gain_y, gain_z, squared_length;
  GroupRow baseline, push_x, push_y, push_z;
  GroupRow mean_activation;
  // What the last step left.
  GroupRow drive, rate;
  GroupRow activity_term;  // the rule's own: a - ā, ξ or a
};

struct ReducedState {
  Network network;
  Learner learner;
  std::vector<NeuronGroup> groups;
  std::array<Vector3, 3> metric = {};  // G = MᵀM
  std::array<Vector3, 3> inverse_metric = {};
  double learning_rate = 0;
  double memory = 0;  // none at first, so the running means start at their first sample
  double mean_reward = 0;
  double reward_term = 0;  // the rule's own in the last step: R - R̄ or R
};

struct StepKernel {
  Vector3 (*respond)(ReducedState& state, const Vector3& desired, const double* uniforms);
  void (*learn)(ReducedState& state, const Vector3& desired, double reward);
};

/// The step for this processor's instruction set.
StepKernel step_kernel();

class ReducedCortex final : public Cortex {
 public:
  /// Without a coding, the neurons cannot learn.
  ReducedCortex(const Network& network, const Learner& learner, const std::vector<Neuron>& neurons,
                const std::vector<Vector3>& coding = {});

  void begin_phase(const std::vector<Readout>& decoder, double learning_rate) override;
  Vector3 respond(const Vector3& desired, const double* uniforms) override {
    return kernel_.respond(state_, desired, uniforms);
  }
  void learn(const Vector3& desired, double reward) override {
    kernel_.learn(state_, desired, reward);
  }
  std::vector<Neuron> recorded() const override;

  const ReducedState& state() const { return state_; }

 private:
  std::size_t count_;
  ReducedState state_;
  StepKernel kernel_ = step_kernel();
};

}  // namespace reachlab::sim::bci
