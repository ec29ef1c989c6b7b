#pragma once

#include "study/draft.hpp"
#include "study/fit/results.hpp"

// What the cursor models do on their own, without seeing the person's reaches.
namespace reachlab::study::fitting {

/// A section of the page, and the table "free_run". Nothing if no model learns from the cursor.
void describe_free_run(const std::shared_ptr<const Results>& results, Draft& draft);

}  // namespace reachlab::study::fitting
