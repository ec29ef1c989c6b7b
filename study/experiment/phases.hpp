#pragma once

#include "study/experiment/task.hpp"
#include "study/models/known.hpp"

namespace reachlab::study {

/// What is known of a phase beside what is simulated.
struct PhaseNotes {
  std::string name;
  /// Why no aim counts as right at its end, such as "its cursor is clamped". Empty if one does.
  std::string why_no_goal = {};
  bool from_table = false;
  std::size_t original = 0;  ///< the phase that it repeats, or itself
};

struct Phases {
  std::vector<double> targets;
  /// With a plan, `presented` holds the targets that are judged, `feedback` says if any trial has
  /// some, `target_size` is the last, and `rotation` is the least of those targets' final rotations
  /// that is not 0.
  std::vector<sim::Phase> phases;
  std::vector<PhaseNotes> notes;
  std::vector<std::string> warnings;
};

/// The [task] and [[phase]] tables, with their schedules read and their repeats spelled out.
Phases read_phases(const Section& file, fit::Teacher teacher);

}  // namespace reachlab::study
