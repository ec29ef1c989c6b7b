#pragma once

#include <reachlab/fit/trial.hpp>
#include <span>

namespace reachlab::fit {

/// A table says which trials were rewarded, but a simulation needs the rule. This is the range of
/// cursor errors that best explains the rewards, with the chances inside and outside it. For
/// rewards that ignore the cursor, the two chances come out alike.
struct RewardZone {
  explicit RewardZone(std::span<const Trial> trials);

  double chance_at(double cursor_error) const {
    return cursor_error >= from && cursor_error <= to ? inside : outside;
  }

  double from = 0;
  double to = 0;
  double inside = 0;
  double outside = 0;
};

/// The chance of a reward on each trial: by its own zone where that is known, else by the above.
class RewardRule {
 public:
  /// Both must outlive it. There is a zone for each trial, or none at all.
  RewardRule(std::span<const Trial> trials, std::span<const std::optional<HandRange>> zones);

  double chance(std::size_t trial, double hand_angle) const;

 private:
  std::span<const Trial> trials_;
  std::span<const std::optional<HandRange>> zones_;
  RewardZone inferred_;
  double inside_ = 1;
  double outside_ = 0;
};

}  // namespace reachlab::fit
