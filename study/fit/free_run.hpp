#pragma once

#include "study/draft.hpp"
#include "study/fit/results.hpp"

// What the cursor models do on their own, without seeing the person's reaches.
namespace reachlab::study::fitting {

/// Over the people to whom all models were fitted. NaN for a model that has no free run.
double median_free_r_squared(const Results& results, std::size_t model);

/// A sentence, if another of these models has a clearly higher such R². BIC judges only the next
/// trial.
std::string better_alone_text(const std::map<std::string, double>& free_r_squared,
                              const std::string& model);

/// A section of the page, and the table "free_run". Nothing if no model learns from the cursor.
void describe_free_run(const std::shared_ptr<const Results>& results, Draft& draft);

}  // namespace reachlab::study::fitting
