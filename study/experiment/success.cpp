#include "study/experiment/success.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>

#include "study/experiment/plan.hpp"
#include "study/words.hpp"

namespace reachlab::study {

double radius_of(double target_size) { return chord_angle(std::min(target_size, 4.0)); }

Tolerance tolerance_for(const sim::Phase& phase, std::optional<double> given) {
  if (given) {
    return {*given, Tolerance::Source::given};
  }
  // Rounded, so that a radius given in degrees comes back as it was.
  const double radius = std::round(1e12 * radius_of(phase.target_size)) / 1e12;
  const double half = std::abs(wrap_degrees(phase.rotation)) / 2;
  return is_rotated(phase) && half < radius ? Tolerance{half, Tolerance::Source::half_rotation}
                                            : Tolerance{radius, Tolerance::Source::target_radius};
}

void check_tolerance(std::string_view what, double degrees) {
  check(degrees > 0 && degrees <= 180, what, degrees, "above 0° and at most 180°");
}

bool is_rotated(const sim::Phase& phase) { return wrap_degrees(phase.rotation) != 0; }

bool needs_no_learning(const sim::Phase& phase, const Tolerance& tolerance) {
  return is_rotated(phase) && tolerance.degrees >= std::abs(wrap_degrees(phase.rotation));
}

std::string criterion_text(const sim::Phase& phase, const Tolerance& tolerance) {
  constexpr std::array sources{"the target's radius", "half the rotation", "the tolerance given"};
  const std::string near =
      fmt::format("end with the aim within {} ({})", degrees_text(tolerance.degrees),
                  sources.at(static_cast<std::size_t>(tolerance.source)));
  const char* const everywhere = phase.presented.size() > 1 ? ", at every target" : "";
  if (!is_rotated(phase)) {
    return fmt::format(
        "The phase ends without a rotation, so to succeed is only to {} of the target{}.", near,
        everywhere);
  }
  const std::string goal =
      rotations_in(phase).size() > 1
          ? "each target's own goal"
          : fmt::format("the goal at the full rotation of {:.4g}°{}", phase.rotation, everywhere);
  return fmt::format("To succeed is to {} of {}.{}", near, goal,
                     needs_no_learning(phase, tolerance)
                         ? " That tolerance covers the rotation, so it can be met without learning."
                         : "");
}

double final_noiseless_error(const sim::Run& run, std::size_t phase, std::size_t target) {
  const Vector2 output = run.output(phase, target);
  return sim::squared_miss(output + run.error(phase, target), output,
                           run.experiment.phases[phase].target_shape);
}

bool succeeded(const sim::Run& run, std::size_t phase, const Tolerance& tolerance) {
  const double most = squared_chord(tolerance.degrees);
  return std::ranges::all_of(run.experiment.phases[phase].presented, [&](std::size_t target) {
    return final_noiseless_error(run, phase, target) <= most;
  });
}

double noiseless_hand_angle(const sim::Run& run, std::size_t phase, std::size_t target) {
  return to_degrees(
      std::arg(run.output(phase, target) * direction(-run.experiment.targets[target])));
}

double goal_angle(const sim::Run& run, std::size_t phase, std::size_t target) {
  if (const sim::Phase& task = run.experiment.phases[phase]; task.plan.empty()) {
    return wrap_degrees(-task.rotation);
  }
  const Vector2 goal = run.goals[phase * run.experiment.targets.size() + target];
  // Rounded, so that a target without a rotation has exactly 0.
  return std::round(1e9 * to_degrees(std::arg(goal * direction(-run.experiment.targets[target])))) /
         1e9;
}

double on_the_way(double hand_angle, double goal_angle) {
  const double past_middle = hand_angle - goal_angle / 2;
  return std::abs(past_middle) > 180 ? hand_angle - std::copysign(360, past_middle) : hand_angle;
}

double final_aim(const sim::Run& run, std::size_t phase, std::size_t target) {
  return on_the_way(noiseless_hand_angle(run, phase, target), goal_angle(run, phase, target));
}

double final_aim(const sim::Run& run, std::size_t phase) {
  const sim::Phase& task = run.experiment.phases[phase];
  double sum = 0;
  for (const std::size_t target : task.presented) {
    sum += final_aim(run, phase, target);
  }
  return sum / static_cast<double>(task.presented.size());
}

double share_learned(const sim::Run& run, std::size_t phase) {
  Moments shares;
  for (const std::size_t target : run.experiment.phases[phase].presented) {
    if (const double goal = goal_angle(run, phase, target); goal != 0) {
      shares.add(final_aim(run, phase, target) / goal);
    }
  }
  return shares.mean();
}

double share_learned(double aim, const sim::Phase& phase) {
  return is_rotated(phase) ? aim / wrap_degrees(-phase.rotation) : std::nan("");
}

}  // namespace reachlab::study
