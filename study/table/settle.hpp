#pragma once

#include "study/table/trial_reader.hpp"

// What a column means can depend on all its cells. Where that is certain these say so in a note;
// where it is not they warn, or throw InvalidArgument, and name the flag that settles it.
namespace reachlab::study::table {

/// Clamps, empty rotations, jumps of the target, and hand angles given as the cursor's error.
void settle_cursor(TrialTable& table, const Evidence& evidence, const Options& options);

/// Brings the rewards into the range from 0 to 1.
void settle_rewards(TrialTable& table, const Evidence& evidence, const Options& options);

}  // namespace reachlab::study::table
