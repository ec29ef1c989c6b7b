// The network of Darshan et al. 2014 for small angles, and two variants of it.
#include <reachlab/analytics/tuning.hpp>
#include <reachlab/core/angles.hpp>

#include "families.hpp"
#include "models/kalman.hpp"

namespace reachlab::fit {
namespace {

struct RewardLearner {
  double learning_rate;
  double noise;  // exploration, which reward can reinforce
  double motor_noise;
  double tuning_width;
  bool rests_after_reward;

  RewardLearner(const Values& values, bool rests)
      : learning_rate(values["learning_rate"]),
        noise(values["noise"]),
        motor_noise(values.has("motor_noise") ? values["motor_noise"] : 0),
        tuning_width(values["tuning_width"]),
        rests_after_reward(rests) {}

  // The network passes on a vector. For each degree of rewarded noise across the reach, the aim at
  // this separation turns by the real part. For noise along the reach it turns by the imaginary
  // one.
  Vector2 gain_at(double separation) const {
    return separation == 0 ? learning_rate
                           : learning_rate * analytics::overlap({separation, tuning_width}) *
                                 direction(separation);
  }

  double exploration_after(double reward) const {
    return rests_after_reward && reward >= 0.5 ? 0 : noise;
  }
};

// Each at shown · targets + affected.
struct RewardGains {
  std::vector<double> across;
  std::vector<double> along;
};

RewardGains gains_between(const RewardLearner& learner, std::span<const double> targets) {
  const std::size_t count = targets.size();
  RewardGains gains{.across = std::vector<double>(count * count),
                    .along = std::vector<double>(count * count)};
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const Vector2 gain = learner.gain_at(targets[i] - targets[j]);
      gains.across[i * count + j] = gains.across[j * count + i] = gain.real();
      gains.along[j * count + i] = -gain.imag();
      gains.along[i * count + j] = gain.imag();
    }
  }
  return gains;
}

// The exploration e is in both the hand and the update b·e. So the next aims share with the hand
// not only the shown aim's covariance, but also b·var(e). The noise along the reach is in no hand
// angle, so it only adds to the covariance of the other targets' aims.
template <std::size_t Fixed>
void filter_reward(const RewardLearner learner, Replay& replay, Belief<Fixed>& aims) {
  const RewardGains gains = gains_between(learner, replay.targets());
  const double motor = learner.motor_noise * learner.motor_noise;
  std::array<double, Belief<Fixed>::room> shared{};
  double last_reward = 0;
  for (std::size_t k = 0; k < replay.size(); ++k) {
    const std::size_t shown = Fixed == 1 ? 0 : replay.shown(k);
    const double* const gain = &gains.across[shown * aims.size()];
    const double explored = std::pow(learner.exploration_after(last_reward), 2);
    const double variance =
        std::max(aims.covariance(shown, shown) + explored + motor, Replay::least_variance);
    const Trial& trial = expect<Fixed>(replay, k, aims.mean[shown], variance);

    const double reward = trial.reward.value_or(0);
    const double precision = trial.hand_angle ? 1 / variance : 0;
    const double surprise = trial.hand_angle.value_or(0) - aims.mean[shown];
    for (std::size_t j = 0; j < aims.size(); ++j) {
      shared[j] = aims.covariance(shown, j) + reward * explored * gain[j];
      aims.mean[j] += shared[j] * precision * surprise;
    }
    aims.revise(1, reward * reward * explored, gain, -precision, shared.data());
    if (Fixed != 1 && reward != 0) {
      const double* const radial = &gains.along[shown * aims.size()];
      aims.revise(1, reward * reward * explored, radial, 0, radial);
    }
    last_reward = reward;
  }
}

// They are spread over the ranges in which these likelihoods have several peaks.
std::vector<Values> reward_starts(Model model, double mean, double variance) {
  std::vector<Values> starts;
  const auto add = [&](double rate, double explored_share) {
    // Narrow and broad tuning take turns, which covers both for the price of one.
    starts.push_back({{"initial_aim", mean},
                      {"learning_rate", rate},
                      {"noise", std::sqrt(explored_share * variance)},

                      {"tuning_width", starts.size() % 2 == 0 ? 1.5 : 0.2}});
    if (model != Model::reward) {
      starts.back().set("motor_noise", std::sqrt((1 - explored_share) * variance));
    }
  };
  if (model != Model::explore_after_miss) {
    for (const double rate : {0.0, 0.01, 0.03, 0.1, 0.25, 0.5, 0.9, 1.4, 1.9}) {
      add(rate, 1);
    }
  }
  if (model != Model::reward) {
    for (const double rate : {0.0, 0.05, 0.3, 1.0, 1.9}) {
      for (const double share : {0.05, 0.4, 0.8}) {
        add(rate, share);
      }
    }
  }
  return starts;
}

Definition reward_variant(Model model, std::string name, std::string description) {
  std::vector parameters{initial_aim_parameter(), learning_rate_parameter(),
                         noise_parameter("noise")};
  if (model != Model::reward) {
    parameters.push_back(noise_parameter("motor_noise"));
  }
  parameters.push_back({.name = "tuning_width",
                        .least = 0.01,
                        .most = 100,
                        .usual = 1,
                        .scale = Scale::logarithmic,
                        .needs_several_targets = true});
  const bool rests = model == Model::explore_after_miss;
  return {.model = model,
          .name = std::move(name),
          .description = std::move(description),
          .teacher = Teacher::reward,
          .parameters = parameters,
          .forecast =
              [rests](const Values& values, Replay& replay) {
                with_belief(replay, values["initial_aim"], [&](auto&& aims) {
                  filter_reward({values, rests}, replay, aims);
                });
              },
          .starts = [model](double mean,
                            double variance) { return reward_starts(model, mean, variance); },
          .transfer =
              [rests](const Fit& fit, const Values& values, std::span<const Trial> /*trials*/) {
                const RewardLearner learner(values, rests);
                return transfer_curve(
                    fit.stand_ins.contains("learning_rate"), fit.stand_ins.contains("tuning_width"),
                    [&](double separation) { return learner.gain_at(separation).real(); });
              }};
}

}  // namespace

Definition reward() {
  return reward_variant(
      Model::reward, "reward",
      "Reaches scatter around the aim (noise), and a reward moves the aim a share of the way "
      "(learning_rate) to the reach that earned it, as in Darshan et al. (2014).");
}

Definition reward_motor_noise() {
  return reward_variant(
      Model::reward_motor_noise, "reward-motor-noise",
      "A reward moves the aim by a share (learning_rate) of that trial's exploration (noise), "
      "while further scatter (motor_noise) is not learned from.");
}

Definition explore_after_miss() {
  return reward_variant(
      Model::explore_after_miss, "explore-after-miss",
      "The learner explores (noise) except after a rewarded trial, keeps a share (learning_rate) "
      "of an exploration that is rewarded, and has further scatter (motor_noise) on every trial.");
}

}  // namespace reachlab::fit
