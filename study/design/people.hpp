#pragma once

#include "study/design/finding.hpp"
#include "study/draft.hpp"

// What a schedule does for each person of a pilot.
namespace reachlab::study {

/// Adds the table of people, and puts each person's chance on the page and in the short version.
void report_people(const Advice& advice, Draft& draft, Json& summary);

}  // namespace reachlab::study
