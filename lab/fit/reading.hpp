#pragma once

#include "lab/output.hpp"
#include "lab/table/table.hpp"

// How the tables were understood, so that the user can tell if that is how they were meant.
namespace reachlab::lab::fitting {

void print_reading(const table::TrialTable& table);

/// A section of the page, and strays.csv if there are any.
void describe_reading(const table::TrialTable& table, const table::Options& options,
                      Output& output);

Json reading_json(const table::TrialTable& table);

}  // namespace reachlab::lab::fitting
