#include <reachlab/sim/models/population.hpp>

#include <Eigen/QR>
#include <numeric>
#include <reachlab/core/checks.hpp>

namespace reachlab::sim {
namespace {

constexpr int whole_degrees = 360;

void check_population(const Population& population) {
  double count = 0;
  for (const Units& units : population.units) {
    check_tuning(units.tuning);
    check_between("the tuning curve's peak", units.peak, 1e-8, 1e8);
    check_between("the opposite peak", units.opposite_peak, 0, 1e8);
    count += units.tuning.neurons;
  }
  check_count("the number of units", count, 3, 1000);
  check_nonnegative("learning rate", population.learning_rate);
  check_nonnegative("noise", population.noise);
}

}  // namespace

PopulationNetwork::PopulationNetwork(const Population& population)
    : plasticity_(population.plasticity) {
  check_population(population);
  for (const Units& units : population.units) {
    for (int unit = 0; unit < units.tuning.neurons; ++unit) {
      curves_.push_back(units);
      preferred_.push_back(preferred_direction(units.tuning, unit));
    }
  }
  calibrate();
  const double sensitivity = mean_sensitivity();
  check_positive("the output's sensitivity to what is learned", sensitivity);
  step_size_ = population.learning_rate / sensitivity;
}

double PopulationNetwork::response_of(std::size_t unit, double target) const {
  const Units& curve = curves_[unit];
  const double away = target - preferred_[unit];
  const double second_lobe =
      curve.opposite_peak > 0 ? curve.opposite_peak * response(curve.tuning, away - 180) : 0;
  return curve.peak * (response(curve.tuning, away) + second_lobe);
}

// ∂g/∂θᵢ in radians. A central difference serves every shape of curve.
double PopulationNetwork::slope_of(std::size_t unit, double target) const {
  constexpr double step = 1e-3;
  return (response_of(unit, target - step) - response_of(unit, target + step)) /
         to_radians(2 * step);
}

// Cosine units span two or three modes however many they are, hence the pseudoinverse.
void PopulationNetwork::calibrate() {
  Eigen::MatrixXd activities(whole_degrees, std::ssize(curves_));
  Eigen::MatrixXd goals(whole_degrees, 2);
  for (int target = 0; target < whole_degrees; ++target) {
    for (Eigen::Index unit = 0; unit < activities.cols(); ++unit) {
      activities(target, unit) = response_of(unit, target);
    }
    goals(target, 0) = direction(target).real();
    goals(target, 1) = direction(target).imag();
  }
  Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> solver;
  solver.setThreshold(weakest_mode);
  const Eigen::MatrixXd solution = solver.compute(activities).solve(goals);
  for (Eigen::Index unit = 0; unit < solution.rows(); ++unit) {
    weights_.emplace_back(solution(unit, 0), solution(unit, 1));
  }
}

// λ/η, as a mean over targets, so that no direction is special.
double PopulationNetwork::mean_sensitivity() const {
  double sum = 0;
  for (int target = 0; target < whole_degrees; ++target) {
    for (std::size_t unit = 0; unit < curves_.size(); ++unit) {
      sum += plasticity_ == Plasticity::weights
                 ? std::norm(response_of(unit, target))
                 : std::norm(slope_of(unit, target) * weights_[unit]);
    }
  }
  return sum / whole_degrees;
}

std::vector<double> PopulationNetwork::activity(double target) const {
  check_finite("target", target);
  std::vector<double> responses(curves_.size());
  for (std::size_t unit = 0; unit < responses.size(); ++unit) {
    responses[unit] = response_of(unit, target);
  }
  return responses;
}

Vector2 PopulationNetwork::output(std::span<const double> activity) const {
  check(activity.size() == weights_.size(), "the number of activities",
        static_cast<double>(activity.size()), "that of the units");
  return std::inner_product(weights_.begin(), weights_.end(), activity.begin(), Vector2());
}

void PopulationNetwork::update_weights(std::span<const double> activity, Vector2 error) {
  check(activity.size() == weights_.size(), "the number of activities",
        static_cast<double>(activity.size()), "that of the units");
  for (std::size_t unit = 0; unit < weights_.size(); ++unit) {
    weights_[unit] += step_size_ * activity[unit] * error;
  }
}

void PopulationNetwork::learn(double target, Vector2 error) {
  check_finite("target", target);
  if (plasticity_ == Plasticity::weights) {
    update_weights(activity(target), error);
    return;
  }
  for (std::size_t unit = 0; unit < preferred_.size(); ++unit) {
    preferred_[unit] +=
        to_degrees(step_size_ * slope_of(unit, target) * dot(weights_[unit], error));
  }
}

}  // namespace reachlab::sim
