#pragma once

#include "study/design/finding.hpp"

// Schedules, and what came of them, in words.
namespace reachlab::study {

std::string title_of(const Finding& finding);

/// Short, for a table.
std::string recipe_of(const Problem& problem, const sim::Shaping& schedule);

/// As an instruction that an experimenter can follow.
std::string instruction_for(const Problem& problem, const sim::Shaping& schedule);

std::string interval_text(const Advice& advice, const Finding& finding);

std::string design_answer(const Advice& advice);

/// The learners, and what was taken for granted about them.
std::string method_text(const Advice& advice);

}  // namespace reachlab::study
