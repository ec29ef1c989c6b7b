#include "state_space_design.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

namespace reachlab::fit {
namespace {

// An optimizer may try gains that make learning unstable. Capped errors keep its sums finite.
constexpr double largest_error = 1e6;

double error_seen(const Trial& trial, double hand) {
  return std::clamp(trial.clamp.value_or(hand + trial.rotation), -largest_error, largest_error);
}

std::size_t required_position(std::span<const double> directions, double direction,
                              std::string_view what) {
  const std::size_t position = position_among(directions, direction);
  check(position < directions.size(), what, direction, "one of the model's");
  return position;
}

}  // namespace

void check_trial(const Trial& trial) {
  check_between("a hand angle", trial.hand_angle.value_or(0), -largest_error, largest_error);
  check_between("a rotation", trial.rotation, -360, 360);
  check_between("a clamp", trial.clamp.value_or(0), -360, 360);
  check_between("a reward", trial.reward.value_or(0), 0, 1);
  check_between("a trial's target", trial.target, -largest_error, largest_error);
}

std::size_t position_among(std::span<const double> directions, double direction) {
  const double wrapped = wrap_degrees(direction);
  const auto same = [&](double other) {
    const double apart = std::abs(other - wrapped);
    return std::min(apart, std::abs(360 - apart)) < same_direction;
  };
  return std::ranges::find_if(directions, same) - directions.begin();
}

std::vector<double> parameters_of(const StateSpace& model) {
  std::vector<double> parameters = model.gains;
  parameters.insert(parameters.end(), model.initial_aims.begin(), model.initial_aims.end());
  for (const double parameter : parameters) {
    check_finite("a gain or initial aim", parameter);
  }
  return parameters;
}

StateSpace with_parameters(StateSpace model, std::span<const double> parameters) {
  std::ranges::copy(parameters.first(model.gains.size()), model.gains.begin());
  std::ranges::copy(parameters.subspan(model.gains.size()), model.initial_aims.begin());
  return model;
}

StateSpaceDesign::StateSpaceDesign(const StateSpace& model, std::span<const Trial> trials)
    : trials_(trials), gains_(model.gains.size()), targets_(model.initial_aims.size()) {
  check(gains_ == model.separations.size(), "the number of gains", static_cast<double>(gains_),
        "that of the separations");
  check(targets_ == model.targets.size(), "the number of initial aims",
        static_cast<double>(targets_), "that of the targets");
  shown_.reserve(trials.size());
  for (const Trial& trial : trials) {
    check_trial(trial);
    shown_.push_back(required_position(model.targets, trial.target, "a trial's target"));
  }
  for (const double shown : model.targets) {
    for (const double affected : model.targets) {
      gain_index_.push_back(required_position(model.separations, affected - shown, "a separation"));
    }
  }
}

std::vector<double> StateSpaceDesign::gain_table(std::span<const double> parameters) const {
  std::vector<double> gains(gain_index_.size());
  std::ranges::transform(gain_index_, gains.begin(), [&](std::size_t i) { return parameters[i]; });
  return gains;
}

std::vector<double> StateSpaceDesign::hand_angles(
    std::span<const double> parameters,
    const std::function<double(std::span<double>)>& disturb) const {
  const std::span<const double> initial = parameters.subspan(gains_);
  std::vector<double> aims(initial.begin(), initial.end());
  const std::vector<double> gains = gain_table(parameters);
  std::vector<double> hands(trials_.size());
  for (std::size_t k = 0; k < trials_.size(); ++k) {
    const double slip = disturb ? disturb(aims) : 0;
    hands[k] = aims[shown_[k]] + slip;
    if (trials_[k].feedback) {
      const double error = error_seen(trials_[k], hands[k]);
      for (std::size_t target = 0; target < targets_; ++target) {
        aims[target] -= gains[shown_[k] * targets_ + target] * error;
      }
    }
  }
  return hands;
}

// An aim is its start, less each gain times the errors seen so far at the target that it comes
// from. So by the product rule, its derivatives need those sums of errors, and the sums' own.
void StateSpaceDesign::differentiate(std::span<const double> parameters,
                                     std::span<double> jacobian) const {
  using Chunk = Eigen::Array<double, 8, 1>;
  const std::size_t size = parameters.size();
  const std::size_t chunks = (size + Chunk::SizeAtCompileTime - 1) / Chunk::SizeAtCompileTime;
  const std::vector<double> gains = gain_table(parameters);
  std::vector<double> errors(targets_);
  std::vector<Chunk> error_slopes(targets_ * chunks, Chunk::Zero());
  std::vector<Chunk> hand_slopes(chunks);
  double* const slopes = hand_slopes.front().data();
  auto row = jacobian.begin();
  for (std::size_t k = 0; k < trials_.size(); ++k) {
    const Trial& trial = trials_[k];
    const std::size_t shown = shown_[k];
    for (std::size_t chunk = 0; chunk < chunks; ++chunk) {
      Chunk sum = Chunk::Zero();
      for (std::size_t from = 0; from < targets_; ++from) {
        sum -= gains[from * targets_ + shown] * error_slopes[from * chunks + chunk];
      }
      hand_slopes[chunk] = sum;
    }
    double hand = parameters[gains_ + shown];
    slopes[gains_ + shown] += 1;
    for (std::size_t from = 0; from < targets_; ++from) {
      hand -= gains[from * targets_ + shown] * errors[from];
      slopes[gain_index_[from * targets_ + shown]] -= errors[from];
    }
    if (trial.hand_angle) {
      row = std::copy_n(slopes, size, row);
    }
    const double error = trial.feedback ? error_seen(trial, hand) : 0;
    errors[shown] += error;
    const bool follows_hand = trial.feedback && !trial.clamp && std::abs(error) < largest_error;
    for (std::size_t chunk = 0; follows_hand && chunk < chunks; ++chunk) {
      error_slopes[shown * chunks + chunk] += hand_slopes[chunk];
    }
  }
}

std::vector<double> StateSpaceDesign::observed() const {
  std::vector<double> hands;
  for (const Trial& trial : trials_) {
    if (trial.hand_angle) {
      hands.push_back(*trial.hand_angle);
    }
  }
  return hands;
}

LeastSquares StateSpaceDesign::problem(std::span<const double> data) const {
  check_count("the number of parameters", static_cast<double>(gains_ + targets_), 2, 256);
  check(data.size() > gains_ + targets_, "the number of observed trials",
        static_cast<double>(data.size()),
        "more than the model's " + std::to_string(gains_ + targets_) + " parameters");
  return {data.size(), [this, data](std::span<const double> parameters, std::span<double> residuals,
                                    std::span<double> jacobian) {
            if (!jacobian.empty()) {
              differentiate(parameters, jacobian);
            }
            if (residuals.empty()) {
              return;
            }
            const std::vector<double> hands = hand_angles(parameters);
            for (std::size_t k = 0, row = 0; k < hands.size(); ++k) {
              if (trials_[k].hand_angle) {
                residuals[row] = hands[k] - data[row];
                ++row;
              }
            }
          }};
}

}  // namespace reachlab::fit
