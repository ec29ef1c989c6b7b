#pragma once

#include <reachlab/core/internal/names.hpp>

#include "verify/conclusions.hpp"
#include "verify/joint_fit.hpp"
#include "verify/runner.hpp"

// Numbers and results as the terminal and the pages tell them.
namespace reachlab::verify {

std::string number_text(double value);
std::string short_number_text(double value);
std::string interval_text(const Interval& interval);
std::string resolution_text(std::optional<double> resolution);

/// The number, or the range for a trend or a bound.
std::string expected_text(const Comparison& comparison);

/// "Theory claims: 27 pass. Published claims: 6 holds, 2 calibrated."
std::string tally_text(const Sources& results);

/// A published claim's finding, or else the verdict.
std::string_view status_of(const Result& result);

std::string_view meaning_of(Finding finding);

struct Detail {
  std::string heading;
  std::string text;
};

/// What `explain` and the page say about a claim, besides its statement and formula.
std::vector<Detail> details_of(const Claim& claim);

// Whole sentences, in summary.cpp.

/// What a set of results comes to.
std::string summary_text(const Sources& results);
/// What limits the run: few samples, a part of the claims, or the user's parameters. May be empty.
std::string scope_text(const Report& report);
std::vector<std::string> left_out_text(const Report& report);

std::string statement_text(const Claim& claim);
/// The groups and claims that ran, as the command line names them.
std::string selection_text(const Report& report);
/// Empty if the catalogue names no program.
std::string command_for(const std::string& selection, const Report& report);

}  // namespace reachlab::verify
