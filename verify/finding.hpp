#pragma once

#include <array>
#include <reachlab/verify/result.hpp>

// From a published claim's comparisons to what we say about the paper. See docs/verdicts.md.
namespace reachlab::verify {

inline constexpr std::array all_findings{Finding::holds,       Finding::holds_corrected,
                                         Finding::calibrated,  Finding::depends_on_reading,
                                         Finding::approximate, Finding::not_testable,
                                         Finding::undecided,   Finding::erratum,
                                         Finding::contradicted};

Outcome outcome_of(const Comparison& comparison);

/// Whether more samples would hardly change its outcome.
bool is_settled(const Comparison& comparison);

std::vector<ReadingResult> judge_readings(const Claim& claim, const Evidence& evidence);

Finding finding_of(const Claim& claim, const std::vector<ReadingResult>& readings);

}  // namespace reachlab::verify
