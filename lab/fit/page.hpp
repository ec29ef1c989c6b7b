#pragma once

#include "lab/fit/recovery.hpp"
#include "lab/output.hpp"

namespace reachlab::lab::fitting {

using TextRows = std::vector<std::vector<std::string>>;

/// A header and a row for each model, for the page and the terminal.
TextRows comparison_rows(const Results& results);

/// A line for each person or fit that failed.
std::vector<std::string> failures_of(const Results& results);

/// The top of the page: the answer, any warnings, the group's figure and the models.
void describe_answer(const Results& results, Output& output);
void describe_group(const Results& results, Output& output);
void describe_recovery(const Results& results, std::span<const Recovery> recoveries,
                       Output& output);
/// A figure and a table for each of the first `most` people.
void describe_people(const Results& results, std::size_t most, Output& output);

}  // namespace reachlab::lab::fitting
