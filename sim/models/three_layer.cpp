#include <reachlab/sim/models/three_layer.hpp>

#include <Eigen/Core>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/network.hpp>
#include <utility>

#include "agent.hpp"
#include "models/normal_supply.hpp"

namespace reachlab::sim {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

Vector2 unit(Vector2 vector) {
  return vector == 0.0 ? vector : vector / std::sqrt(std::norm(vector));
}

struct Layers {
  MatrixXd inputs;  // F for each target
  Eigen::Matrix<double, 2, Eigen::Dynamic, Eigen::RowMajor> decoder;
  MatrixXd weights;  // W at the start

  Layers(const ThreeLayer& settings, std::span<const double> targets)
      : inputs(settings.tuning.neurons, std::ssize(targets)), decoder(2, settings.tuning.neurons) {
    const int neurons = settings.tuning.neurons;
    const Network two_layers({.tuning = settings.tuning});
    for (Eigen::Index target = 0; target < inputs.cols(); ++target) {
      inputs.col(target) = VectorXd::Map(two_layers.input(targets[target]).data(), neurons);
    }
    Eigen::Matrix2Xd reaching(2, neurons);
    for (int i = 0; i < neurons; ++i) {
      const Vector2 preferred = direction(preferred_direction(settings.tuning, i));
      decoder.col(i) << preferred.real(), preferred.imag();
      reaching.col(i) << two_layers.weights()[i].real(), two_layers.weights()[i].imag();
    }
    // D Dᵀ = N/2, so these weights give the two-layer network's outputs.
    weights = (settings.blank ? 0.0 : 2.0 / neurons) * decoder.transpose().lazyProduct(reaching);
  }

  MatrixXd drives() const { return weights.lazyProduct(inputs); }
  MatrixXd overlaps() const { return inputs.transpose().lazyProduct(inputs); }
};

// D ξ, which is two independent normals.
Vector2 draw_decoded_noise(const ThreeLayer& settings, AgentRandom& random) {
  return settings.noise * std::sqrt(settings.tuning.neurons / 2.0) * random.noise.normal_pair();
}

// With linear units, W and ξ matter only as the decoder sees them: two numbers a target.
class LinearLayersAgent : public Agent {
 public:
  LinearLayersAgent(const ThreeLayer& settings, const Layers& layers)
      : settings_(settings), overlaps_(layers.overlaps()) {
    const Eigen::Matrix2Xd decoded = layers.decoder.lazyProduct(layers.drives());
    for (Eigen::Index target = 0; target < decoded.cols(); ++target) {
      initial_.emplace_back(decoded(0, target), decoded(1, target));
    }
  }

  void reset(Generator& /*random*/) override { state_ = initial_; }

  Vector2 output(std::size_t target) const override { return unit(state_[target]); }

  Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& random) override {
    const double neurons = settings_.tuning.neurons;
    noise_ = draw_decoded_noise(settings_, random);
    const Vector2 decoded = (state_[target] + std::sqrt(neurons) * noise_) / neurons;
    shrink_ = decoded == 0.0 ? 1 : 1 / std::sqrt(std::norm(decoded));
    return shrink_ * decoded - output;
  }

  void learn(const Trial& trial) override {
    const Vector2 step = settings_.learning_rate * trial.reward * noise_;
    const double* const overlap = &overlaps_(0, static_cast<Eigen::Index>(trial.target));
    for (std::size_t target = 0; target < state_.size(); ++target) {
      state_[target] = shrink_ * (state_[target] + overlap[target] * step);
    }
  }

 private:
  ThreeLayer settings_;
  MatrixXd overlaps_;
  std::vector<Vector2> initial_;
  std::vector<Vector2> state_;  // D W F
  Vector2 noise_;
  double shrink_ = 1;
};

// The literal form keeps W and multiplies it by F on every trial. The fast one keeps W F for each
// target, which is all that W is ever used for.
class ThreeLayerAgent : public Agent {
 public:
  ThreeLayerAgent(const ThreeLayer& settings, const Layers& layers, bool literal)
      : settings_(settings),
        literal_(literal),
        neurons_(settings.tuning.neurons),
        inputs_(layers.inputs),
        overlaps_(layers.overlaps()),
        decoder_(layers.decoder),
        initial_(literal ? layers.weights : layers.drives()),
        xi_(neurons_),
        hidden_(neurons_) {}

  void reset(Generator& random) override {
    state_ = initial_;
    scale_ = 1;
    normals_->seed(random);
  }

  Vector2 output(std::size_t target) const override {
    load_drive(target);
    return unit(decode());
  }

  Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& random) override {
    normals_->fill(xi_, settings_.noise);
    if (settings_.units == ThreeLayer::Units::linear) {
      // The part that the decoder sees is drawn afresh, as LinearLayersAgent draws it. ξ keeps its
      // law.
      const Vector2 seen = draw_decoded_noise(settings_, random);
      xi_ += 2.0 / neurons_ *
             ((seen.real() - decoder_.row(0).dot(xi_)) * decoder_.row(0) +
              (seen.imag() - decoder_.row(1).dot(xi_)) * decoder_.row(1))
                 .transpose();
    }
    load_drive(target);
    hidden_ += std::sqrt(neurons_) * xi_;
    decoded_ = decode();
    return unit(decoded_) - output;
  }

  void learn(const Trial& trial) override {
    const auto target = static_cast<Eigen::Index>(trial.target);
    if (trial.reward != 0) {
      xi_ *= settings_.learning_rate * trial.reward / scale_;
      state_.noalias() += xi_ * (literal_ ? inputs_ : overlaps_).col(target).transpose();
    }
    // Every threshold-linear unit may be silent.
    scale_ /= decoded_ == 0.0 ? 1 : std::sqrt(std::norm(decoded_));
    if (literal_ || scale_ > 1e6 || scale_ < 1e-6) {
      state_ *= std::exchange(scale_, 1);
    }
  }

 private:
  void load_drive(std::size_t target) const {
    const auto column = static_cast<Eigen::Index>(target);
    if (literal_) {
      hidden_.noalias() = state_ * inputs_.col(column);
    } else {
      hidden_ = scale_ * state_.col(column);
    }
  }

  Vector2 decode() const {
    if (settings_.units == ThreeLayer::Units::threshold_linear) {
      hidden_ = hidden_.cwiseMax(0);
    }
    return Vector2(decoder_.row(0).dot(hidden_), decoder_.row(1).dot(hidden_)) /
           static_cast<double>(neurons_);
  }

  ThreeLayer settings_;
  bool literal_;
  int neurons_;
  MatrixXd inputs_;    // F for each target
  MatrixXd overlaps_;  // FᵀF
  Eigen::Matrix<double, 2, Eigen::Dynamic, Eigen::RowMajor> decoder_;
  MatrixXd initial_;
  MatrixXd state_;  // W or W F, over scale_
  double scale_ = 1;
  std::unique_ptr<NormalSupply> normals_ = std::make_unique<NormalSupply>();
  VectorXd xi_;
  mutable VectorXd hidden_;
  Vector2 decoded_;
};

class ThreeLayerModel : public Model {
 public:
  explicit ThreeLayerModel(const ThreeLayer& settings) : settings_(settings) {}

  std::unique_ptr<Agent> make_agent(std::span<const double> targets, Engine engine) const override {
    const Layers layers(settings_, targets);
    if (engine != Engine::literal && settings_.units == ThreeLayer::Units::linear) {
      return std::make_unique<LinearLayersAgent>(settings_, layers);
    }
    return std::make_unique<ThreeLayerAgent>(settings_, layers, engine == Engine::literal);
  }

 private:
  ThreeLayer settings_;
};

}  // namespace

ModelPointer three_layer_model(const ThreeLayer& network) {
  check_learner(
      {.noise = network.noise, .learning_rate = network.learning_rate, .tuning = network.tuning});
  check_count("neurons", network.tuning.neurons, 3, 2000);
  return std::make_shared<ThreeLayerModel>(network);
}

}  // namespace reachlab::sim
