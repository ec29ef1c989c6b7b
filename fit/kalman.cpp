// tests/derivations/kalman_likelihood.cpp compares both filters with the joint normal density.
#include "kalman.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace reachlab::fit {
namespace {

// Keeps the likelihood finite where a search sets every noise to 0.
constexpr double least_variance = 1e-12;

// What is known of the aims. With Fixed > 0 the compiler knows the number of targets, and unrolls
// the loops.
template <std::size_t Fixed>
struct Belief {
  static constexpr std::size_t room = Fixed > 0 ? Fixed : Sequence::most_targets;

  Belief(std::size_t targets, double initial_aim) : count(targets) { mean.fill(initial_aim); }
  std::size_t size() const { return Fixed > 0 ? Fixed : count; }
  double& covariance(std::size_t i, std::size_t j) { return covariances[i * size() + j]; }

  // covariance ← kept · covariance + first_weight · first firstᵀ + second_weight · second secondᵀ
  void revise(double kept, double first_weight, const double* first, double second_weight,
              const double* second) {
    for (std::size_t i = 0; i < size(); ++i) {
      const double of_first = first_weight * first[i];
      const double of_second = second_weight * second[i];
      for (std::size_t j = 0; j < size(); ++j) {
        covariance(i, j) = kept * covariance(i, j) + of_first * first[j] + of_second * second[j];
      }
    }
  }

  std::size_t count;
  std::array<double, room> mean{};
  std::array<double, room * room> covariances{};
};

// The exploration e is in both the hand and the update b·e. So the next aims share with the hand
// not only the shown aim's covariance, but also b·var(e). The noise along the reach is in no hand
// angle, so it only adds to the covariance of the other targets' aims.
template <std::size_t Fixed>
void filter_reward(const LinearLearner& learner, const Sequence& sequence, Forecast& forecast) {
  Belief<Fixed> aims(sequence.targets.size(), learner.initial_aim);
  const std::vector<double> gains = learner.gains(sequence.targets);
  const std::vector<double> radial_gains = learner.radial_gains(sequence.targets);
  const double motor = learner.motor_noise * learner.motor_noise;
  std::array<double, Belief<Fixed>::room> shared{};
  double last_reward = 0;
  for (std::size_t k = 0; k < sequence.trials.size(); ++k) {
    const Trial& trial = sequence.trials[k];
    const std::size_t shown = Fixed == 1 ? 0 : sequence.shown[k];
    const double* const gain = &gains[shown * aims.size()];
    const double reward = trial.reward.value_or(0);
    const double explored = std::pow(learner.exploration_after(last_reward), 2);
    const double variance =
        std::max(aims.covariance(shown, shown) + explored + motor, least_variance);
    forecast.means[k] = aims.mean[shown];
    forecast.variances[k] = variance;
    const double precision = trial.hand_angle ? 1 / variance : 0;
    const double surprise = trial.hand_angle.value_or(0) - aims.mean[shown];
    for (std::size_t j = 0; j < aims.size(); ++j) {
      shared[j] = aims.covariance(shown, j) + reward * explored * gain[j];
      aims.mean[j] += shared[j] * precision * surprise;
    }
    aims.revise(1, reward * reward * explored, gain, -precision, shared.data());
    if (Fixed != 1 && reward != 0) {
      const double* const radial = &radial_gains[shown * aims.size()];
      aims.revise(1, reward * reward * explored, radial, 0, radial);
    }
    last_reward = reward;
  }
}

// The error is known if the hand or the clamp is. Otherwise it is as uncertain as the hand, and
// x' = A·x − b·h has the covariance A²P − A²ppᵀ/S + S·ccᵀ, with p = cov(x, h) and c = b − A·p/S.
template <std::size_t Fixed>
void filter_population(const LinearLearner& learner, const Sequence& sequence, Forecast& forecast) {
  Belief<Fixed> aims(sequence.targets.size(), learner.initial_aim);
  const std::vector<double> gains = learner.gains(sequence.targets);
  const double motor = learner.motor_noise * learner.motor_noise;
  const double process = learner.process_noise * learner.process_noise;
  const double retention = learner.retention;
  std::array<double, Belief<Fixed>::room> shared{};
  std::array<double, Belief<Fixed>::room> unseen{};
  for (std::size_t k = 0; k < sequence.trials.size(); ++k) {
    const Trial& trial = sequence.trials[k];
    const std::size_t shown = Fixed == 1 ? 0 : sequence.shown[k];
    const double* const gain = &gains[shown * aims.size()];
    const double variance = std::max(aims.covariance(shown, shown) + motor, least_variance);
    const double precision = 1 / variance;
    forecast.means[k] = aims.mean[shown];
    forecast.variances[k] = variance;
    const double hand = trial.hand_angle.value_or(aims.mean[shown]);
    const double surprise = hand - aims.mean[shown];
    const double error = trial.feedback ? trial.clamp.value_or(hand + trial.rotation) : 0;
    const double follows_hand = trial.feedback && !trial.clamp ? 1 : 0;
    for (std::size_t j = 0; j < aims.size(); ++j) {
      shared[j] = retention * aims.covariance(shown, j);
      unseen[j] = follows_hand * gain[j] - shared[j] * precision;
      aims.mean[j] = retention * aims.mean[j] + shared[j] * precision * surprise - gain[j] * error;
    }
    aims.revise(retention * retention, -precision, shared.data(), trial.hand_angle ? 0 : variance,
                unseen.data());
    for (std::size_t j = 0; j < aims.size(); ++j) {
      aims.covariance(j, j) += process;
    }
  }
}

template <std::size_t Fixed>
void filter_either(const LinearLearner& learner, const Sequence& sequence, Forecast& forecast) {
  if (learner.model == Model::population) {
    filter_population<Fixed>(learner, sequence, forecast);
  } else {
    filter_reward<Fixed>(learner, sequence, forecast);
  }
}

}  // namespace

void filter(const LinearLearner& learner, const Sequence& sequence, Forecast& forecast) {
  forecast.means.resize(sequence.trials.size());
  forecast.variances.resize(sequence.trials.size());
  // Without learning, all targets have the same aim.
  const std::size_t aims = learner.model == Model::static_aim ? 1 : sequence.targets.size();
  if (aims == 1) {
    filter_either<1>(learner, sequence, forecast);
  } else if (aims == 8) {
    filter_either<8>(learner, sequence, forecast);
  } else {
    filter_either<0>(learner, sequence, forecast);
  }
}

double log_likelihood(const Forecast& forecast, std::span<const Trial> trials) {
  double sum = 0;
  double product = 1;  // a logarithm for each trial would cost more than the filter
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].hand_angle) {
      const double surprise = *trials[k].hand_angle - forecast.means[k];
      sum += surprise * surprise / forecast.variances[k];
      product *= 2 * std::numbers::pi * forecast.variances[k];
      if (product > 1e200 || product < 1e-200) {
        sum += std::log(product);
        product = 1;
      }
    }
  }
  sum += std::log(product);
  return std::isfinite(sum) ? -sum / 2 : -std::numeric_limits<double>::infinity();
}

}  // namespace reachlab::fit
