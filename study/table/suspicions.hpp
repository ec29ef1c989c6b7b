#pragma once

#include "study/table/trial_reader.hpp"

namespace reachlab::study::table {

/// Warns of tables that can be read, but probably do not mean what they were read as: radians taken
/// for degrees, a wrong sign, an absolute hand direction. Notes the columns that were done without.
void add_suspicions(TrialTable& table, const Evidence& evidence, const Options& options);

/// Warns of a possible angle, such as -99, that is too common to have been measured.
void warn_of_codes(TrialTable& table, const Options& options);

}  // namespace reachlab::study::table
