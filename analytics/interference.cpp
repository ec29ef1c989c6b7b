#include <reachlab/analytics/interference.hpp>

#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

void check_interferer(const Interferer& network) {
  check(network.learning_rate >= 0 && network.learning_rate < 2, "learning rate",
        network.learning_rate, "zero or positive, and below 2");
  check_positive("tuning width", network.tuning_width);
}

// The left side of Eq. 24: -dQ/dΔθ over a positive factor.
double fall_of_interference(const Interferer& network, double separation) {
  const double width = network.tuning_width;
  const double z = 2 * direction(separation / 2).real() / width;
  const double z_over_ratio = z < 1e-8 ? 2 : z / bessel_ratio(z);
  return direction(separation).real() + square(width) * z_over_ratio -
         network.learning_rate * overlap({.separation = separation, .tuning_width = width});
}

}  // namespace

double generalization(const TargetPair& pair) { return interference(pair, 1); }

double reach_angle_change(const TargetPair& pair, double rotation) {
  check_finite("rotation", rotation);
  return -to_degrees(
      std::arg(1.0 + overlap(pair) * (direction(-rotation) - 1.0) * direction(-pair.separation)));
}

// The initial errors turn with the targets, so they form one Fourier mode of the overlap matrix,
// and so do the updates that remove them.
double generalization_from_many(int targets, double test_direction, double tuning_width) {
  check_count("targets", targets, 1, 1000);
  const auto transfer_to = [&](double place) {
    Vector2 sum = 0;
    for (int i = 0; i < targets; ++i) {
      const double separation = 360.0 * i / targets - wrap_degrees(place);
      sum += overlap({separation, tuning_width}) * direction(separation);
    }
    return sum;
  };
  return 1 - std::norm(1.0 - transfer_to(test_direction) / transfer_to(0));
}

double interference(const TargetPair& pair, double learning_rate) {
  check_nonnegative("learning rate", learning_rate);
  const double transfer = learning_rate * overlap(pair);
  return transfer * (2 * direction(pair.separation).real() - transfer);
}

double mean_interference(const TargetPair& pair, double learning_rate, const Reach& reach) {
  check_nonnegative("learning rate", learning_rate);
  check_positive("error", reach.error);
  const double transfer = learning_rate * overlap(pair);
  const RewardedNoise noise = rewarded_noise(reach);
  return transfer *
         (2 * direction(pair.separation).real() * noise.mean_along_error / std::sqrt(reach.error) -
          transfer * noise.mean_square / reach.error);
}

double interference_sign_change(const Interferer& network) {
  check_interferer(network);
  return find_root(
      [&](double separation) {
        return 2 * direction(separation).real() -
               network.learning_rate *
                   overlap({.separation = separation, .tuning_width = network.tuning_width});
      },
      0, 90);
}

std::optional<double> interference_extremum(const Interferer& network) {
  check_interferer(network);
  if (fall_of_interference(network, 180) >= 0) {
    return std::nullopt;
  }
  // Q is still falling where it crosses zero.
  return find_root([&](double separation) { return fall_of_interference(network, separation); },
                   interference_sign_change(network), 180);
}

double critical_width(double learning_rate) {
  check_between("learning rate", learning_rate, 0, 1e100);
  return find_root(
      [&](double width) {
        return fall_of_interference({learning_rate, width}, 180);
      },
      0.5, 1 + std::sqrt(learning_rate));
}

}  // namespace reachlab::analytics
