#pragma once

#include <array>
#include <string_view>

namespace reachlab {

/// How a trial's squared error E and the target size ε become a reward (Darshan et al. 2014).
enum class RewardKind {
  binary,      ///< 1 if E < ε, else 0 (Eq. 7)
  smooth,      ///< 1 / (1 + exp((E - ε) / T)) (Eq. 1)
  stochastic,  ///< 1 with the probability of Eq. 1, else 0
};

/// In the order of RewardKind.
inline constexpr std::array<std::string_view, 3> reward_names{"binary", "smooth", "stochastic"};

struct Reward {
  RewardKind kind = RewardKind::binary;
  double smoothing = 0.05;  ///< T; a binary reward ignores it

  bool operator==(const Reward&) const = default;
};

std::string_view name_of(RewardKind kind);
void check_reward(const Reward& reward);

}  // namespace reachlab
