#include <reachlab/core/reward.hpp>

#include <reachlab/core/checks.hpp>

namespace reachlab {

std::string_view name_of(RewardKind kind) {
  return reward_names.at(static_cast<std::size_t>(kind));
}

void check_reward(const Reward& reward) {
  if (reward.kind != RewardKind::binary) {
    check_positive("smoothing", reward.smoothing);
  }
}

}  // namespace reachlab
