#pragma once

#include <array>
#include <tuple>

#include "bci/cortex.hpp"

// The exact reduction: three gains and a length for each recorded neuron. `Real` is float or
// double.
namespace reachlab::sim::bci {

/// Whether a float's rounding of the rates is far below their noise.
inline bool fits_single_precision(const Network& network) {
  return network.peak_rate >= 1 && network.peak_rate <= 1e3 && network.exploration >= 1 &&
         network.exploration <= 1e3 && network.noise_growth <= 1e3;
}

/// A running mean that keeps more of itself would lose a float's digits.
inline constexpr double longest_single_memory = 0.99;

template <class Real>
struct NeuronLanes {
  VectorsOf<Real> gain;
  Each<Real> squared_length;
  VectorsOf<Real> push;
  Each<Real> mean_activation;
  // What the last step left.
  Each<Real> drive, rate;
  Each<Real> activity_term;  // the rule's own: a - ā, ξ or a
};

template <class Real>
struct ReducedState {
  Vectors baseline_push = {};                  // Σ baseline · push
  std::array<VectorsOf<Real>, 3> metric = {};  // G = MᵀM
  std::array<VectorsOf<Real>, 3> inverse_metric = {};
  Each<Real> learning_rate = {};
  // A sample's share in the running means: all at first, and none outside a phase.
  Each<Real> share = {};
  Each<Real> mean_reward = {};
  Each<Real> reward_term = {};  // the rule's own in the last step: R - R̄ or R
  Network network;
  Learner learner;
  std::vector<NeuronLanes<Real>> neurons;
  bool learns = false;
};

template <class Real>
struct StepKernel {
  Vectors (*respond)(ReducedState<Real>& state, const Vectors& desired, const Each<float>* noise);
  void (*learn)(ReducedState<Real>& state, const Vectors& desired, const Each<double>& reward);
};

/// The steps for this processor's instruction set.
std::tuple<StepKernel<float>, StepKernel<double>> step_kernels();

template <class Real>
class ReducedCortex final : public Cortex {
 public:
  ReducedCortex(const Network& network, const Learner& learner, std::size_t neurons);

  /// Without a coding, the neurons cannot learn.
  void wire(std::size_t lane, const std::vector<Neuron>& neurons,
            const std::vector<Vector3>& coding = {});

  void begin_phase(std::size_t lane, const std::vector<Readout>& decoder,
                   double learning_rate) override;
  std::vector<Neuron> end_phase(std::size_t lane) override;
  Vectors respond(const Vectors& desired, const Each<float>* noise) override {
    return kernel_.respond(state_, desired, noise);
  }
  void learn(const Vectors& desired, const Each<double>& reward) override {
    kernel_.learn(state_, desired, reward);
  }

  const ReducedState<Real>& state() const { return state_; }

 private:
  ReducedState<Real> state_;
  std::array<bool, abreast> has_means_{};
  StepKernel<Real> kernel_ = std::get<StepKernel<Real>>(step_kernels());
};

}  // namespace reachlab::sim::bci
