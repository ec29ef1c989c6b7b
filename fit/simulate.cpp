// No model is written here. Each reach is drawn from the forecast that the likelihood would score
// it by, so a simulated table follows the very law that is fitted.
#include "draws.hpp"
#include "families.hpp"
#include "forecast.hpp"
#include "reward_zone.hpp"

namespace reachlab::fit {

std::vector<Trial> simulate(const Fit& fit, std::span<const Trial> trials, std::uint64_t seed) {
  return simulate(fit, trials, seed, {});
}

std::vector<Trial> simulate(const Fit& fit, std::span<const Trial> trials, std::uint64_t seed,
                            std::span<const std::optional<HandRange>> zones) {
  return simulate(definition_of(fit.model), fit, trials, seed, zones);
}

std::vector<Trial> simulate(const Definition& definition, const Fit& fit,
                            std::span<const Trial> trials, std::uint64_t seed,
                            std::span<const std::optional<HandRange>> zones) {
  std::vector<Trial> simulated(trials.begin(), trials.end());
  std::vector<Trial> shown = as_shown_by(definition.teacher, trials);
  const Sequence sequence(shown);
  const RewardRule rule(trials, zones);
  Draws draws(seed);
  Forecast forecast;
  Replay replay(sequence, forecast, [&](std::size_t k, double mean, double variance) {
    const double hand =
        mean + draws.normal(variance > Replay::least_variance ? std::sqrt(variance) : 0);
    Trial& trial = simulated[k];
    // In a gap, a reward that followed the unseen hand would tell what no fit takes into account.
    if (trial.hand_angle) {
      shown[k].hand_angle = trial.hand_angle = hand;
      if (trial.reward) {
        trial.reward = draws.uniform() < rule.chance(k, hand) ? 1 : 0;
        shown[k].reward = has_reward(definition.teacher) ? trial.reward : std::nullopt;
      }
    }
  });
  replay.play(definition, values_of(definition, fit, sequence));
  return simulated;
}

}  // namespace reachlab::fit
