#include <reachlab/sim/network.hpp>

#include <Eigen/Core>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::sim {
namespace {

// The standard lays out a complex number as two doubles, so the columns form a 2 × N matrix.
auto as_matrix(std::vector<Vector2>& columns) {
  return Eigen::Map<Eigen::Matrix2Xd>(reinterpret_cast<double*>(columns.data()), 2,
                                      std::ssize(columns));
}

auto as_matrix(const std::vector<Vector2>& columns) {
  return Eigen::Map<const Eigen::Matrix2Xd>(reinterpret_cast<const double*>(columns.data()), 2,
                                            std::ssize(columns));
}

auto as_vector(std::span<const double> input, int neurons) {
  check(std::ssize(input) == neurons, "the input's length", static_cast<double>(input.size()),
        "the number of neurons");
  return Eigen::Map<const Eigen::VectorXd>(input.data(), neurons);
}

}  // namespace

Network::Network(const Learner& learner) : learner_(learner) {
  check_learner(learner);
  const int neurons = learner.tuning.neurons;
  peak_ = std::sqrt(learner.tuning.activity * neurons) / as_vector(input(0), neurons).norm();

  for (int i = 0; i < neurons; ++i) {
    weights_.push_back(direction(preferred_direction(learner.tuning, i)));
  }
  const double first_harmonic = output(input(0)).real();
  as_matrix(weights_) /= first_harmonic;
  for (Vector2& weight : weights_) {
    weight *= direction(learner.initial_aim);
  }
}

std::vector<double> Network::input(double target) const {
  const Tuning& tuning = learner_.tuning;
  std::vector<double> activity(tuning.neurons);
  for (int i = 0; i < tuning.neurons; ++i) {
    activity[i] = peak_ * response(tuning, preferred_direction(tuning, i) - wrap_degrees(target));
  }
  return activity;
}

Vector2 Network::output(std::span<const double> input) const {
  const int neurons = learner_.tuning.neurons;
  const Eigen::Vector2d y = as_matrix(weights_) * as_vector(input, neurons) / neurons;
  return {y.x(), y.y()};
}

void Network::update(std::span<const double> input, Vector2 noise, double reward) {
  if (reward == 0) {
    return;
  }
  const double eta = learner_.learning_rate / learner_.tuning.activity;
  const Eigen::Vector2d xi(noise.real(), noise.imag());
  as_matrix(weights_).noalias() +=
      eta * reward * xi * as_vector(input, learner_.tuning.neurons).transpose();
}

void Network::scale(double factor) { as_matrix(weights_) *= factor; }

Vector2 Network::error(double target, double rotation) const {
  return direction(target) * direction(-rotation) - output(input(target));
}

double Network::squared_weight_norm() const { return as_matrix(weights_).squaredNorm(); }

double cursor_error(Vector2 hand, double target, double rotation) {
  return std::norm(direction(target) - direction(rotation) * hand);
}

double reward_for(double error, double target_size, const Reward& reward, double chance) {
  if (reward.kind == RewardKind::binary) {
    return error < target_size ? 1 : 0;
  }
  const double smooth = 1 / (1 + std::exp((error - target_size) / reward.smoothing));
  if (reward.kind == RewardKind::smooth) {
    return smooth;
  }
  return chance <= smooth ? 1 : 0;
}

}  // namespace reachlab::sim
