#pragma once

#include <algorithm>
#include <memory>
#include <reachlab/sim/model.hpp>
#include <span>

#include "random.hpp"

// What the engines and the agents share.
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

struct Directions {
  std::vector<double> angles;       ///< each once
  std::vector<std::size_t> places;  ///< of each target among them
};

inline Directions distinct_directions(std::span<const double> targets) {
  Directions distinct;
  for (const double target : targets) {
    const auto found = std::ranges::find(distinct.angles, wrap_degrees(target));
    distinct.places.push_back(static_cast<std::size_t>(found - distinct.angles.begin()));
    if (found == distinct.angles.end()) {
      distinct.angles.push_back(wrap_degrees(target));
    }
  }
  return distinct;
}

/// The literal reward-driven network.
std::unique_ptr<Agent> make_reward_agent(const Learner& learner, std::span<const double> targets);

}  // namespace reachlab::sim
