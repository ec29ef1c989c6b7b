#pragma once

#include "study/experiment/cursor_task.hpp"
#include "study/simulate/results.hpp"

// What the page of a simulation says in words.
namespace reachlab::study {

// From the numbers of the headline phase.
std::string answer_for(const Reaching& reaching, const ReachingResults& results);
std::string answer_for(const CursorTask& task, const std::vector<Metric>& metrics, double runs);

/// Defines the columns of the table of phases.
std::string measures_text(const Reaching& reaching);

/// A table of what each phase asks.
void describe_phases(const Reaching& reaching, Draft& draft);

}  // namespace reachlab::study
