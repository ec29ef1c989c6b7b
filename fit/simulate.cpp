#include <reachlab/fit/models.hpp>

#include <reachlab/core/checks.hpp>

#include "draws.hpp"
#include "families.hpp"
#include "linear_learner.hpp"
#include "reward_zone.hpp"

namespace reachlab::fit {
namespace {

void record_hand(Trial& trial, double hand) {
  if (trial.hand_angle) {
    trial.hand_angle = hand;
  }
}

void act_out(const LinearLearner& learner, const Sequence& sequence, std::span<Trial> trials,
             const RewardRule& rule, Draws& draws) {
  const std::vector<double> gains = learner.gains(sequence.targets);
  const std::vector<double> radial_gains = learner.radial_gains(sequence.targets);
  std::vector<double> aims(sequence.targets.size(), learner.initial_aim);
  double last_reward = 0;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    Trial& trial = trials[k];
    const std::size_t shown = sequence.shown[k];
    const double exploration = learner.exploration_after(last_reward);
    const double explored = draws.normal(exploration);
    const double hand = aims[shown] + explored + draws.normal(learner.motor_noise);
    record_hand(trial, hand);
    // In a gap, a reward that followed the unseen hand would tell what no fit takes into account.
    if (trial.reward && trial.hand_angle) {
      trial.reward = draws.uniform() < rule.chance(k, hand) ? 1 : 0;
    }
    last_reward = trial.reward.value_or(0);
    const double error = trial.feedback ? trial.clamp.value_or(hand + trial.rotation) : 0;
    const double lesson = learner.model == Model::population ? -error : last_reward * explored;
    const double radial = aims.size() > 1 && learns_from_reward(learner.model)
                              ? last_reward * draws.normal(exploration)
                              : 0;
    for (std::size_t j = 0; j < aims.size(); ++j) {
      const std::size_t pair = shown * aims.size() + j;
      aims[j] = learner.retention * aims[j] + gains[pair] * lesson + radial_gains[pair] * radial +
                draws.normal(learner.process_noise);
    }
  }
}

}  // namespace

std::vector<Trial> simulate(const Fit& fit, std::span<const Trial> trials, std::uint64_t seed) {
  return simulate(fit, trials, seed, {});
}

std::vector<Trial> simulate(const Fit& fit, std::span<const Trial> trials, std::uint64_t seed,
                            std::span<const std::optional<HandRange>> zones) {
  const Sequence sequence(trials);
  std::vector<Trial> simulated(trials.begin(), trials.end());
  Draws draws(seed);
  if (fit.model != Model::state_space) {
    act_out(learner_of(fit, sequence), sequence, simulated, RewardRule(trials, zones), draws);
    return simulated;
  }
  // Least squares takes the noise to be in the record alone, so that is the model that was fitted.
  const double noise = fit["noise"].value;
  check_nonnegative("noise", noise);
  const std::vector<double> hands = predict(state_space_of(fit, trials), trials);
  for (std::size_t k = 0; k < hands.size(); ++k) {
    record_hand(simulated[k], hands[k] + draws.normal(noise));
  }
  return simulated;
}

}  // namespace reachlab::fit
