#include <reachlab/sim/models/three_layer.hpp>

#include <Eigen/Core>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/network.hpp>
#include <utility>

#include "agent.hpp"
#include "vector/batch.hpp"

namespace reachlab::sim {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

Vector2 unit(Vector2 vector) {
  return vector == 0.0 ? vector : vector / std::sqrt(std::norm(vector));
}

// A hundred normals a trial, from the SIMD generator.
class NormalSupply {
 public:
  void seed(Generator& random) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      source_.seed(lane, {random.bits(), random.bits(), random.bits(), random.bits()});
    }
    used_ = capacity;
  }

  void fill(VectorXd& values, double deviation) {
    for (Eigen::Index done = 0; done < values.size();) {
      if (used_ == capacity) {
        draw_normals(source_, 1, tile_rows, tiles_[0], tiles_[1]);
        used_ = 0;
      }
      const Eigen::Index count =
          std::min(values.size() - done, static_cast<Eigen::Index>(lanes - used_ % lanes));
      const Row& row = tiles_[used_ / (tile_rows * lanes)][used_ / lanes % tile_rows];
      values.segment(done, count) = deviation * VectorXd::Map(&row[used_ % lanes], count);
      done += count;
      used_ += count;
    }
  }

 private:
  static constexpr std::size_t capacity = 2 * tile_rows * lanes;
  LaneGenerators source_;
  std::array<Tile, 2> tiles_{};
  std::size_t used_ = capacity;
};

// The literal form keeps W and multiplies it by F on every trial. The fast one keeps W F for each
// target, which is all that W is ever used for.
class ThreeLayerAgent : public Agent {
 public:
  ThreeLayerAgent(const ThreeLayer& settings, std::span<const double> targets, bool literal)
      : settings_(settings),
        literal_(literal),
        neurons_(settings.tuning.neurons),
        inputs_(neurons_, std::ssize(targets)),
        decoder_(2, neurons_),
        xi_(neurons_),
        hidden_(neurons_) {
    const Network two_layers({.tuning = settings.tuning});
    for (Eigen::Index target = 0; target < inputs_.cols(); ++target) {
      inputs_.col(target) = VectorXd::Map(two_layers.input(targets[target]).data(), neurons_);
    }
    Eigen::Matrix2Xd reaching(2, neurons_);
    for (int i = 0; i < neurons_; ++i) {
      const Vector2 preferred = direction(preferred_direction(settings.tuning, i));
      decoder_.col(i) << preferred.real(), preferred.imag();
      reaching.col(i) << two_layers.weights()[i].real(), two_layers.weights()[i].imag();
    }
    // D Dᵀ = N/2, so these weights give the two-layer network's outputs.
    initial_ = (settings.blank ? 0.0 : 2.0 / neurons_) * decoder_.transpose() * reaching;
    if (!literal) {
      initial_ = initial_ * inputs_;
      overlaps_ = inputs_.transpose() * inputs_;
    }
  }

  void reset(Generator& random) override {
    state_ = initial_;
    scale_ = 1;
    normals_->seed(random);
  }

  Vector2 output(std::size_t target) const override {
    load_drive(target);
    return unit(decode());
  }

  Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& /*random*/) override {
    normals_->fill(xi_, settings_.noise);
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
    return std::make_unique<ThreeLayerAgent>(settings_, targets, engine == Engine::literal);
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
