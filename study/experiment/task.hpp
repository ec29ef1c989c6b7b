#pragma once

#include <reachlab/sim/experiment.hpp>
#include <span>

#include "study/experiment/document.hpp"

// The keys that [task] and [[phase]] share.
namespace reachlab::study {

inline const std::vector<std::string> order_names{"cycle", "shuffle", "random"};

/// Those of RewardKind, and two that depend on more than the error.
enum class RewardRule { binary, smooth, stochastic, improvement, landscape };

/// What the task says, and then what a phase says over it.
struct PhaseSettings {
  sim::Phase phase{.rotation = 0};
  std::vector<double> targets{0};
  // One for each target, or none if all targets are alike.
  std::vector<double> rotations;
  std::vector<bool> feedbacks;
  std::vector<std::optional<double>> clamps;
  std::optional<double> clamp;

  RewardRule reward = RewardRule::binary;
  double recent_reaches = 10;
  std::vector<double> reward_angles, reward_chances;
  // Each ramp's own clock, which must agree with the other's.
  std::optional<sim::Shaping> rotation_clock, size_clock;

  bool has_lists() const { return !rotations.empty() || !feedbacks.empty() || !clamps.empty(); }
};

const std::vector<std::string>& task_keys();
void read_task_keys(const Section& table, PhaseSettings& settings);

/// After a phase's own keys: checks that they fit the task's, and sets the phase's ramps and
/// reward.
void settle(const Section& phase, const Section& task, PhaseSettings& settings);

void check_reward_keys_are_used(const Section& task, std::span<const sim::Phase> phases);

/// The key `rotation` of a table, as a phase with nothing else set.
sim::Phase read_rotation(const Section& table);

}  // namespace reachlab::study
