#pragma once

#include "lab/design/finding.hpp"
#include "lab/output.hpp"

namespace reachlab::lab {

/// The page, the terminal's tables, the files beside them, and the numbers of the summary.
void report_design(const Advice& advice, Output& output, Json& summary);

}  // namespace reachlab::lab
