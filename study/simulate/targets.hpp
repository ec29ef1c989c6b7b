#pragma once

#include "study/experiment/reaching.hpp"

// Results target by target, where targets are treated differently. A mean over two opposite
// rotations would show no learning at all.
namespace reachlab::study {

struct TargetAim {
  std::size_t phase;
  std::size_t target;
  double goal;  ///< the hand angle that cancels its final rotation; NaN if it is not trained to one
  Moments aim = {};
};

/// For each target of each phase whose targets differ in their rotation, clamp or feedback.
std::vector<TargetAim> target_aims_of(const Reaching& reaching);

/// "at 0° it is −25° (goal −30°), …", for one phase. Empty if its targets are all alike.
std::string target_aims_text(const Reaching& reaching, std::span<const TargetAim> aims,
                             std::size_t phase);

/// A figure, targets.csv, and each phase's `targets` in the summary. Nothing if there are no aims.
void report_targets(const Reaching& reaching, std::span<const TargetAim> aims,
                    const sim::Sampling& sampling, Draft& draft, Json& summary);

}  // namespace reachlab::study
