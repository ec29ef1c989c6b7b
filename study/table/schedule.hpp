#pragma once

#include "study/table/table.hpp"

// The rotations and clamps that were read, for a user to check at a glance.
namespace reachlab::study::table {

/// Whether the trial lacks the cursor, or the reward, that the models learn from.
inline bool teaches_nothing(const fit::Trial& trial, const Options& options) {
  return options.needs_cursor ? !trial.feedback : options.needs_reward && !trial.reward;
}

/// "30 trials at 0°, 100 clamped at 12°, 30 without a cursor"
std::string schedule_text(std::span<const fit::Trial> trials, const Options& options);

/// The people's schedules by that text, the most common first.
std::vector<SharedSchedule> schedules_of(const TrialTable& table, const Options& options);

}  // namespace reachlab::study::table
