#include "referee.hpp"

#include <algorithm>
#include <numeric>

#include "agent.hpp"

namespace reachlab::sim {
namespace {

double cursor_angle(const Trial& trial) {
  return trial.clamp ? *trial.clamp : wrap_degrees(trial.hand_angle() + trial.rotation);
}

double chance_at(std::span<const RewardChance> corners, double angle) {
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const RewardChance& left = corners[i - 1];
    const RewardChance& right = corners[i];
    if (left.angle <= angle && angle <= right.angle && left.angle < right.angle) {
      return std::lerp(left.chance, right.chance,
                       (angle - left.angle) / (right.angle - left.angle));
    }
  }
  return 0;
}

}  // namespace

Referee::Referee(const Experiment& experiment) {
  for (const Phase& phase : experiment.phases) {
    memory_ = std::max(memory_, phase.reaches_to_beat);
  }
  if (memory_ > 0) {
    places_ = distinct_directions(experiment.targets).places;
    recent_.resize(places_.size());
  }
}

void Referee::forget() {
  for (std::deque<double>& reaches : recent_) {
    reaches.clear();
  }
}

bool Referee::beats_recent(const Trial& trial, std::size_t count) const {
  const std::deque<double>& reaches = recent_[places_[trial.target]];
  const auto known = static_cast<std::ptrdiff_t>(std::min(count, reaches.size()));
  double usual = 0;
  if (known > 0 && !trial.clamp) {
    const double sum = std::accumulate(reaches.begin(), reaches.begin() + known, 0.0);
    usual = wrap_degrees(sum / static_cast<double>(known) + trial.rotation);
  }
  const double radius = chord_angle(std::min(trial.target_size, 4.0));
  const double cursor = cursor_angle(trial);
  return std::min(usual, -radius) < cursor && cursor < std::max(usual, radius);
}

double Referee::judge_by_angle(const Phase& phase, const Trial& trial, double chance) {
  double reward = 0;
  if (phase.reaches_to_beat > 0) {
    reward = beats_recent(trial, phase.reaches_to_beat) ? 1 : 0;
  } else if (!phase.landscape.empty()) {
    reward = chance <= chance_at(phase.landscape, cursor_angle(trial)) ? 1 : 0;
  } else {
    reward = reward_for(trial.error, trial.target_size, phase.reward, chance);
  }
  if (memory_ > 0) {
    std::deque<double>& reaches = recent_[places_[trial.target]];
    // Near the last one, so that reaches on both sides of 180° have a mean between them.
    const double last = reaches.empty() ? 0 : reaches.front();
    reaches.push_front(last + wrap_degrees(trial.hand_angle() - last));
    reaches.resize(std::min(reaches.size(), memory_));
  }
  return reward;
}

}  // namespace reachlab::sim
