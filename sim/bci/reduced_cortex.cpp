#include "bci/reduced_cortex.hpp"

namespace reachlab::sim::bci {

template <class Real>
ReducedCortex<Real>::ReducedCortex(const Network& network, const Learner& learner,
                                   std::size_t neurons)
    : state_{.network = network,
             .learner = learner,
             .neurons = std::vector<NeuronLanes<Real>>(neurons)} {}

template <class Real>
void ReducedCortex<Real>::wire(std::size_t lane, const std::vector<Neuron>& neurons,
                               const std::vector<Vector3>& coding) {
  for (std::size_t i = 0; i < neurons.size(); ++i) {
    state_.neurons[i].gain.set(lane, neurons[i].gain);
    state_.neurons[i].squared_length[lane] =
        static_cast<Real>(neurons[i].weight_length * neurons[i].weight_length);
  }
  std::array<Vector3, 3> rows;
  for (const Vector3& input : coding) {
    rows = {rows[0] + input.x * input, rows[1] + input.y * input, rows[2] + input.z * input};
  }
  for (std::size_t row = 0; !coding.empty() && row < 3; ++row) {
    const Vector3 normal = cross(rows[(row + 1) % 3], rows[(row + 2) % 3]);
    state_.metric[row].set(lane, rows[row]);
    state_.inverse_metric[row].set(lane, 1 / dot(rows[row], normal) * normal);
  }
}

template <class Real>
void ReducedCortex<Real>::begin_phase(std::size_t lane, const std::vector<Readout>& decoder,
                                      double learning_rate) {
  state_.learns = learning_rate > 0;
  state_.learning_rate[lane] = static_cast<Real>(learning_rate);
  state_.share[lane] = static_cast<Real>(has_means_[lane] ? 1 - state_.learner.memory : 1);
  Vector3 baseline_push;
  for (std::size_t i = 0; i < decoder.size(); ++i) {
    state_.neurons[i].push.set(lane, decoder[i].push);
    baseline_push = baseline_push + decoder[i].baseline * state_.neurons[i].push.get(lane);
  }
  state_.baseline_push.set(lane, baseline_push);
}

template <class Real>
std::vector<Neuron> ReducedCortex<Real>::end_phase(std::size_t lane) {
  state_.learning_rate[lane] = state_.share[lane] = 0;
  has_means_[lane] = true;
  std::vector<Neuron> recorded;
  recorded.reserve(state_.neurons.size());
  for (const NeuronLanes<Real>& neuron : state_.neurons) {
    recorded.push_back({neuron.gain.get(lane), std::sqrt(double{neuron.squared_length[lane]})});
  }
  return recorded;
}

template class ReducedCortex<float>;
template class ReducedCortex<double>;

}  // namespace reachlab::sim::bci
