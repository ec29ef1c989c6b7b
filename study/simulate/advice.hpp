#pragma once

#include <reachlab/analytics/learning_time.hpp>

#include "study/experiment/reaching.hpp"
#include "study/simulate/slow_curve.hpp"

// What the formulas can say about an experiment.
namespace reachlab::study {

/// Whether it is the paper's reward rule, though it may have motor noise.
bool has_main_rule(const Reaching& reaching);
/// Whether von Mises tuning has so many that their number does not matter.
bool has_many_neurons(const sim::Tuning& tuning);

/// That of the last earlier phase with feedback, or 0.
double rotation_before(const Reaching& reaching, std::size_t phase);

/// The chance of at least one reward in a phase, for a learner who had learned the rotation before
/// it. None where the formulas do not apply.
std::optional<double> first_reward_chance(const Reaching& reaching, std::size_t phase);

struct ExactCurve {
  std::size_t first_trial = 0;  ///< from 0
  std::vector<analytics::CurvePoint> points = {};
  std::vector<double> hand_angles =
      {};  ///< for a learner who sees the cursor, in place of the points
  bool all_phases = false;
  std::string why_none = {};
  std::optional<SlowCurve> slow = {};  ///< in its place
};

/// The mean curve of the first phase with feedback, or of all phases.
ExactCurve exact_curve(const Reaching& reaching);

/// The hand angle at each direction, once the headline phase's targets are fully learned. Empty
/// where that formula does not apply.
std::function<double(double)> exact_generalization(const Reaching& reaching);

}  // namespace reachlab::study
