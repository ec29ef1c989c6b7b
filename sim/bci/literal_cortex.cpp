// The equations of Legenstein et al. 2010, one by one, with every neuron and every weight.
#include <Eigen/Core>
#include <utility>

#include "bci/cortex.hpp"

namespace reachlab::sim::bci {
namespace {

class LiteralNetwork {
 public:
  LiteralNetwork(const Experiment& experiment, Wiring wiring, Generator unrecorded)
      : network_(experiment.network),
        learner_(experiment.learner),
        wiring_(std::move(wiring)),
        unrecorded_(unrecorded),
        mean_activation_(Eigen::ArrayXd::Zero(network_.neurons)) {}

  void begin_phase(const std::vector<Readout>& decoder, double learning_rate) {
    decoder_ = decoder;
    learning_rate_ = learning_rate;
  }

  bool in_phase() const { return !decoder_.empty(); }

  Vector3 respond(const Vector3& desired, const Each<float>* uniforms, std::size_t lane) {
    input_.resize(network_.inputs);
    for (int j = 0; j < network_.inputs; ++j) {
      input_[j] = dot(wiring_.coding[j], desired);  // Eq. 6
    }
    const Eigen::ArrayXd drive = weights() * input_;
    const Eigen::ArrayXd level =
        network_.exploration * (1 + (network_.noise_growth * drive.max(0)).sqrt());  // Eq. 13
    noise_.resize(network_.neurons);
    for (int i = 0; i < network_.neurons; ++i) {
      noise_[i] =
          level[i] * (i < network_.recorded ? uniforms[i][lane] : 2 * unrecorded_.uniform() - 1);
    }
    const Eigen::ArrayXd activation = drive + noise_;  // Eq. 2
    const Eigen::ArrayXd rate = activation.max(0);     // Eqs. 3 and 4
    activity_ = learner_.from_rate ? rate : activation;

    Vector3 velocity;
    for (int i = 0; i < network_.recorded; ++i) {
      velocity = velocity + (rate[i] - decoder_[i].baseline) * decoder_[i].push;  // Eq. 9
    }
    return velocity;
  }

  void learn(double reward) {
    const double kept = std::exchange(memory_, learner_.memory);
    mean_activation_ = kept * mean_activation_ + (1 - kept) * activity_;
    mean_reward_ = kept * mean_reward_ + (1 - kept) * reward;
    update(learning_rate_ * factor(activity_, noise_, reward), input_);
  }

  std::vector<Neuron> end_phase() {
    decoder_.clear();
    std::vector<Neuron> neurons(network_.recorded);
    for (std::size_t i = 0; i < neurons.size(); ++i) {
      neurons[i] = wiring_.neuron(i);
    }
    return neurons;
  }

 private:
  using Weights =
      Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

  Weights weights() { return {wiring_.weights.data(), network_.neurons, network_.inputs}; }

  Eigen::ArrayXd factor(const Eigen::ArrayXd& activation, const Eigen::ArrayXd& noise,
                        double reward) const {
    switch (learner_.rule) {
      case Rule::exploratory_hebb:
        return (activation - mean_activation_) * (reward - mean_reward_);  // Eq. 16
      case Rule::node_perturbation:
        return noise * (reward - mean_reward_);  // Eq. 17
      case Rule::raw_activity:
        return activation * (reward - mean_reward_);  // Eq. 18
      case Rule::raw_reward:
        break;
    }
    return (activation - mean_activation_) * reward;  // Eq. 19
  }

  void update(const Eigen::VectorXd& factors, const Eigen::VectorXd& input) {
    Weights w = weights();
    if (!learner_.normalize) {
      w.noalias() += factors * input.transpose();
      return;
    }
    for (int i = 0; i < network_.neurons; ++i) {
      const double before = w.row(i).norm();
      w.row(i) += factors[i] * input.transpose();
      w.row(i) *= before / w.row(i).norm();  // Eq. 20
    }
  }

  Network network_;
  Learner learner_;
  Wiring wiring_;
  Generator unrecorded_;
  std::vector<Readout> decoder_;
  double learning_rate_ = 0;
  double memory_ = 0;  // none at first, so the running means start at their first sample
  Eigen::ArrayXd mean_activation_;
  double mean_reward_ = 0;
  // Of the last response.
  Eigen::VectorXd input_;
  Eigen::ArrayXd noise_;
  Eigen::ArrayXd activity_;
};

class LiteralCortex final : public Cortex {
 public:
  explicit LiteralCortex(std::vector<LiteralNetwork> networks) : networks_(std::move(networks)) {}

  void begin_phase(std::size_t lane, const std::vector<Readout>& decoder,
                   double learning_rate) override {
    networks_[lane].begin_phase(decoder, learning_rate);
  }

  std::vector<Neuron> end_phase(std::size_t lane) override { return networks_[lane].end_phase(); }

  Vectors respond(const Vectors& desired, const Each<float>* noise) override {
    Vectors velocity{};
    for (std::size_t lane = 0; lane < networks_.size(); ++lane) {
      if (networks_[lane].in_phase()) {
        velocity.set(lane, networks_[lane].respond(desired.get(lane), noise, lane));
      }
    }
    return velocity;
  }

  void learn(const Vectors& /*desired*/, const Each<double>& reward) override {
    for (std::size_t lane = 0; lane < networks_.size(); ++lane) {
      if (networks_[lane].in_phase()) {
        networks_[lane].learn(reward[lane]);
      }
    }
  }

 private:
  std::vector<LiteralNetwork> networks_;
};

}  // namespace

std::unique_ptr<Cortex> literal_cortex(const Experiment& experiment, std::vector<Wiring> wirings,
                                       const std::vector<Generator>& unrecorded) {
  std::vector<LiteralNetwork> networks;
  for (std::size_t lane = 0; lane < wirings.size(); ++lane) {
    networks.emplace_back(experiment, std::move(wirings[lane]), unrecorded[lane]);
  }
  return std::make_unique<LiteralCortex>(std::move(networks));
}

}  // namespace reachlab::sim::bci
