#pragma once

#include <memory>
#include <reachlab/sim/model.hpp>
#include <span>

#include "random.hpp"

// What the engines share about the reward-driven network.
namespace reachlab::sim {

inline bool keeps_unit_length(const Learner& learner, const Phase& phase) {
  return phase.target_shape == TargetShape::wedge && !learner.free_length &&
         learner.normalization == Normalization::none;
}

inline Vector2 at_unit_length(Vector2 output) {
  return output == 0.0 ? output : output / std::sqrt(std::norm(output));
}

/// From this reward on, `Learner::explore_after_miss` takes a trial as a success.
inline constexpr double satisfying_reward = 0.5;

/// The literal reward-driven network.
std::unique_ptr<Agent> make_reward_agent(const Learner& learner, std::span<const double> targets);

}  // namespace reachlab::sim
