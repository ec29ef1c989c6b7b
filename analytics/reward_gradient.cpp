#include <reachlab/analytics/reward_gradient.hpp>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::analytics {
namespace {

Eigen::Vector3d spatial(const std::array<double, 3>& parts) {
  return {parts[0], parts[1], parts[2]};
}

void check_cortical_noise(const CorticalNoise& noise) {
  check_nonnegative("exploration", noise.exploration);
  check_nonnegative("noise_growth", noise.growth);
}

Eigen::Vector3d noiseless_velocity(const HeldNetwork& network) {
  Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
  for (const DecodedNeuron& neuron : network.neurons) {
    check_finite("drive", neuron.drive);
    velocity += (std::max(neuron.drive, 0.0) - neuron.baseline) * spatial(neuron.push);
  }
  check_positive("the cursor's noiseless speed", velocity.norm());
  return velocity;
}

}  // namespace

double CorticalNoise::half_width(double drive) const {
  check_cortical_noise(*this);
  check_finite("drive", drive);
  return exploration * (1 + std::sqrt(growth * std::max(drive, 0.0)));
}

// u = ν + ν√(κu) is a quadratic in √u.
double CorticalNoise::unclipped_drive() const {
  check_cortical_noise(*this);
  const double half_slope = exploration * std::sqrt(growth) / 2;
  return std::pow(half_slope + std::sqrt(half_slope * half_slope + exploration), 2);
}

RateMoments rate_moments(const CorticalNoise& noise, double drive) {
  const double width = noise.half_width(drive);
  if (drive >= width) {
    return {drive, width * width / 3};
  }
  if (drive <= -width) {
    return {0, 0};
  }
  // With this chance the rate is uniform from 0 to its top, and otherwise 0.
  const double top = drive + width;
  const double firing = top / (2 * width);
  return {firing * top / 2, firing * top * top * (1.0 / 3 - firing / 4)};
}

std::vector<double> reward_gradient(const HeldNetwork& network) {
  check_positive("the length of the desired direction", spatial(network.desired).norm());
  const Eigen::Vector3d desired = spatial(network.desired).normalized();
  const Eigen::Vector3d velocity = noiseless_velocity(network);
  const Eigen::Vector3d heading = velocity.normalized();
  const Eigen::Vector3d uphill = (desired - desired.dot(heading) * heading) / velocity.norm();
  std::vector<double> gradient;
  gradient.reserve(network.neurons.size());
  for (const DecodedNeuron& neuron : network.neurons) {
    gradient.push_back(neuron.drive > 0 ? uphill.dot(spatial(neuron.push)) : 0);
  }
  return gradient;
}

std::vector<double> reward_covariance(const HeldNetwork& network) {
  std::vector<double> covariance = reward_gradient(network);
  for (std::size_t i = 0; i < covariance.size(); ++i) {
    covariance[i] *= std::pow(network.noise.half_width(network.neurons[i].drive), 2) / 3;
  }
  return covariance;
}

// The noise is symmetric, so the second order adds nothing. A third derivative of R along a unit
// vector is at most 12/|y|³, which leaves 2 E[|δy|³ |ξ_i|]/|y|³. Here |ξ_i| is at most its half
// width, E|δy|³ ≤ (E|δy|⁴)^¾, and uniform noise has E|δy|⁴ ≤ 3 (E|δy|²)².
std::vector<double> reward_covariance_error(const HeldNetwork& network) {
  double slowest = noiseless_velocity(network).norm();
  double jitter = 0;  // E|δy|²
  std::vector<double> bounds;
  bounds.reserve(network.neurons.size());
  for (const DecodedNeuron& neuron : network.neurons) {
    const double width = network.noise.half_width(neuron.drive);
    check(std::abs(neuron.drive) >= width, "a drive", neuron.drive,
          "further from 0 than its noise reaches");
    // A silent neuron's noise is independent of the reward.
    bounds.push_back(neuron.drive > 0 ? width : 0);
    const double reach = bounds.back() * spatial(neuron.push).norm();
    slowest -= reach;
    jitter += reach * reach / 3;
  }
  check_positive("the cursor's least speed", slowest);
  for (double& bound : bounds) {
    bound *= 2 * std::pow(3 * jitter * jitter, 0.75) / std::pow(slowest, 3);
  }
  return bounds;
}

double covariance_share(double memory, int running_means) {
  check(memory >= 0 && memory < 1, "memory", memory, "at least 0 and below 1");
  check_count("running_means", running_means, 1, 2);
  return running_means == 1 ? memory : 2 * memory * memory / (1 + memory);
}

}  // namespace reachlab::analytics
