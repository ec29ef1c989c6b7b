#pragma once

#include "study/draft.hpp"
#include "study/table/table.hpp"

// How the tables were understood, so that the user can tell if that is how they were meant.
namespace reachlab::study::fitting {

void brief_reading(const table::TrialTable& table, Draft& draft);

/// A section of the page, and strays.csv if there are any.
void describe_reading(const table::TrialTable& table, const table::Options& options, Draft& draft);

Json reading_json(const table::TrialTable& table);

}  // namespace reachlab::study::fitting
