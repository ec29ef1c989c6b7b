#pragma once

#include "study/table/table.hpp"
#include "study/table/values.hpp"

// From a row to a trial, as far as one row can tell. What takes the whole column is left to
// settle_cursor and settle_rewards.
namespace reachlab::study::table {

/// What the rows showed that their trials do not keep.
struct Evidence {
  bool clamp_has_sizes = false;  ///< numbers other than 0 and 1
  bool clamp_is_flag = false;    ///< words, or the rotation's own column
  std::size_t known_modes = 0;   ///< cells of fb_mode that say how the cursor moved
  std::size_t strange_modes = 0;
  std::size_t unknown_feedback = 0;
  std::string strange_kind;  ///< a cell of trial_kind that OpenMotor does not have
  std::size_t cursor_beside_reward = 0;
  double nearest_target = HUGE_VAL;  ///< where targets are points
  double furthest_target = 0;
  bool targets_like_pixels = true;  ///< all up and to the right, in no round direction
};

/// Until it is settled, an empty rotation is NaN and a coded one infinite, a clamp may be a flag, a
/// reward is any amount, and the hand angle may be the cursor's error.
struct RawTrial {
  fit::Trial trial;
  Extras extras;
};

inline constexpr std::string_view unknown_error_reason =
    "Not learned from: the rotation or the clamp is not known";

/// None if the row has no target. Counts what is not scored or had to be assumed.
std::optional<RawTrial> read_trial(const Row& row, Values& values, const Options& options,
                                   RowCounts& counts, Evidence& evidence);

}  // namespace reachlab::study::table
