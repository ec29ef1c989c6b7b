#pragma once

#include "verify/verdict.hpp"

// Numbers as the terminal and the page show them.
namespace reachlab::verify {

std::string settings_text(const std::vector<Setting>& settings);
std::string number_text(double value);
std::string interval_text(const Interval& interval);
std::string resolution_text(std::optional<double> resolution);

/// The number, or the range for a trend or a bound.
std::string expected_text(const Comparison& comparison);

/// "27 pass, 6 reproduced, 8 differ".
std::string tally_text(const std::vector<Result>& results);

struct Detail {
  std::string heading;
  std::string text;
};

/// What `explain` and the page say about a claim, besides its statement and formula.
std::vector<Detail> details_of(const Claim& claim);

}  // namespace reachlab::verify
