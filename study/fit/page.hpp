#pragma once

#include "study/draft.hpp"
#include "study/fit/recovery.hpp"

namespace reachlab::study::fitting {

/// A header and a row for each model, for the page and the terminal.
TextRows comparison_rows(const Results& results);

/// A line for each person or fit that failed.
std::vector<std::string> failures_of(const Results& results);

/// The top of the page: the answer, any warnings, the group's figure and the models.
void describe_answer(const Results& results, std::span<const Recovery> recoveries, Draft& draft);
void describe_group(const Results& results, Draft& draft);
void describe_recovery(const Results& results, std::span<const Recovery> recoveries, Draft& draft);
/// A figure and a table for each of the first `most` people.
void describe_people(const Results& results, std::size_t most, Draft& draft);

}  // namespace reachlab::study::fitting
