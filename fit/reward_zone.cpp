#include "reward_zone.hpp"

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <utility>
#include <vector>

namespace reachlab::fit {

RewardZone::RewardZone(std::span<const Trial> trials) {
  std::vector<std::pair<double, double>> outcomes;  // the cursor's error, and the reward
  double total = 0;
  for (const Trial& trial : trials) {
    if (trial.hand_angle && trial.reward) {
      outcomes.emplace_back(*trial.hand_angle + trial.rotation, *trial.reward);
      total += *trial.reward;
    }
  }
  if (outcomes.empty()) {
    return;
  }
  std::ranges::sort(outcomes);
  const auto count = static_cast<double>(outcomes.size());
  inside = outside = total / count;

  // The run of neighbours whose rewards most exceed the mean.
  double excess = 0;
  double most_excess = 1e-9;
  for (std::size_t first = 0, last = 0; last < outcomes.size(); ++last) {
    excess += outcomes[last].second - total / count;
    if (excess <= 0) {
      excess = 0;
      first = last + 1;
    } else if (const auto size = static_cast<double>(last - first + 1);
               excess > most_excess && size < count) {
      most_excess = excess;
      from = (outcomes[first].first + outcomes[first == 0 ? 0 : first - 1].first) / 2;
      to = (outcomes[last].first + outcomes[std::min(last + 1, outcomes.size() - 1)].first) / 2;
      inside = total / count + excess / size;
      outside = total / count - excess / (count - size);
    }
  }
}

RewardRule::RewardRule(std::span<const Trial> trials,
                       std::span<const std::optional<HandRange>> zones)
    : trials_(trials), zones_(zones), inferred_(trials) {
  check(zones.empty() || zones.size() == trials.size(), "the number of reward zones",
        static_cast<double>(zones.size()), "0, or that of the trials");
  double count_inside = 0;
  double count_outside = 0;
  for (std::size_t k = 0; k < zones.size(); ++k) {
    const Trial& trial = trials[k];
    if (const std::optional<HandRange>& zone = zones[k]; zone && trial.hand_angle && trial.reward) {
      const bool is_inside = zone->holds(*trial.hand_angle);
      double& mean = is_inside ? inside_ : outside_;
      mean += (*trial.reward - mean) / ++(is_inside ? count_inside : count_outside);
    }
  }
}

double RewardRule::chance(std::size_t trial, double hand_angle) const {
  if (const std::optional<HandRange> zone = zones_.empty() ? std::nullopt : zones_[trial]) {
    return zone->holds(hand_angle) ? inside_ : outside_;
  }
  return inferred_.chance_at(hand_angle + trials_[trial].rotation);
}

}  // namespace reachlab::fit
