#pragma once

#include "study/table/table.hpp"

namespace reachlab::study::table {

/// People turn against a rotation, and by no more than it. Warns of those who seem not to, which
/// points to a wrong sign, or to clamps that are read as rotations.
void warn_of_odd_adaptation(TrialTable& table, const Options& options);

}  // namespace reachlab::study::table
