#pragma once

#include "lab/design/finding.hpp"
#include "lab/output.hpp"

// What a schedule does for each person of a pilot.
namespace reachlab::lab {

/// Writes people.csv, and puts each person's chance on the page and the terminal.
void report_people(const Advice& advice, Output& output, Json& summary);

}  // namespace reachlab::lab
