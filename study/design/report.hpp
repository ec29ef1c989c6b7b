#pragma once

#include "study/design/finding.hpp"
#include "study/draft.hpp"

namespace reachlab::study {

/// The page, the terminal's tables, the files beside them, and the numbers of the summary.
void report_design(const Advice& advice, Draft& draft, Json& summary);

}  // namespace reachlab::study
