#pragma once

#include <reachlab/sim/simulate.hpp>
#include <string>

// When a learner has learned a phase's rotation.
namespace reachlab::study {

/// How near to the goal the aim must end, in degrees. On a disc it is the chord of that angle, so a
/// reach of the wrong length is off too.
struct Tolerance {
  enum class Source { target_radius, half_rotation, given };

  double degrees;
  Source source;
};

/// In degrees. A target so large that it covers the circle has 180°.
double radius_of(double target_size);

/// Unless one is given: the target's radius or half the rotation, whichever is smaller, so that it
/// cannot be met without learning. Without a rotation it is the radius.
Tolerance tolerance_for(const sim::Phase& phase, std::optional<double> given);

void check_tolerance(std::string_view what, double degrees);

bool is_rotated(const sim::Phase& phase);

/// Whether a tolerance that was given lets a learner ignore the rotation.
bool needs_no_learning(const sim::Phase& phase, const Tolerance& tolerance);

/// The sentence that defines success.
std::string criterion_text(const sim::Phase& phase, const Tolerance& tolerance);

/// The noiseless error at the phase's full rotation, at its end.
double final_noiseless_error(const sim::Run& run, std::size_t phase, std::size_t target);

/// Whether that is within the tolerance at every presented target.
bool succeeded(const sim::Run& run, std::size_t phase, const Tolerance& tolerance);

/// The direction of the noiseless reach from the target's, in degrees, at the end of a phase.
double noiseless_hand_angle(const sim::Run& run, std::size_t phase, std::size_t target);

/// The direction of the goal from the target's, at the end of a phase.
double goal_angle(const sim::Run& run, std::size_t phase, std::size_t target);

/// The same angle, with the cut in the circle opposite the way from the target to the goal.
double on_the_way(double hand_angle, double goal_angle);

/// The noiseless hand angle, cut so.
double final_aim(const sim::Run& run, std::size_t phase, std::size_t target);

/// That angle at the phase's end, as a mean over its targets.
double final_aim(const sim::Run& run, std::size_t phase);

/// 0 for an aim at the target and 1 for one at the goal. NaN without a rotation.
double share_learned(double aim, const sim::Phase& phase);

/// The same as a mean over the rotated targets, where each may have a rotation of its own.
double share_learned(const sim::Run& run, std::size_t phase);

}  // namespace reachlab::study
