#pragma once

#include "lab/table/table.hpp"

namespace reachlab::lab::table {

/// Warns of tables that can be read, but probably do not mean what they were read as: radians taken
/// for degrees, a wrong sign, an absolute hand direction. Notes the columns that were done without.
void add_suspicions(TrialTable& table, const Options& options);

}  // namespace reachlab::lab::table
