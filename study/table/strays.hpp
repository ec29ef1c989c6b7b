#pragma once

#include "study/table/table.hpp"

namespace reachlab::study::table {

/// The positions of reaches that lie over 60°, and many robust deviations, from their neighbours,
/// each with those neighbours' median. The trials must be in order.
std::vector<std::pair<std::size_t, double>> find_strays(std::span<const fit::Trial> trials);

/// Lists everyone's strays in the table and in a warning, and leaves them unscored unless `keep`.
void handle_strays(TrialTable& table, bool keep);

/// Of those that are still scored, where no rotation calls for them.
void warn_of_backward_reaches(TrialTable& table);

}  // namespace reachlab::study::table
