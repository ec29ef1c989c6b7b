#include "verify/finding.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reachlab::verify {
namespace {

// Between "our estimate is in the paper's range" and "our interval misses it" lies a gap as wide
// as the interval, so another seed cannot turn agreement into a difference.
Outcome sharp_outcome(const Comparison& comparison) {
  const Interval& ours = comparison.measured.interval;
  const Interval& theirs = comparison.accepted;
  if (!comparison.agrees()) {
    return Outcome::differs;
  }
  if (comparison.is_range) {
    return theirs.contains(ours.low) && theirs.contains(ours.high) ? Outcome::agrees
                                                                   : Outcome::undecided;
  }
  const bool sharp =
      ours.half_width() <= std::max(2 * theirs.half_width(), 0.1 * std::abs(comparison.expected));
  return sharp && theirs.contains(comparison.measured.value) ? Outcome::agrees : Outcome::undecided;
}

// Agreement needs a comparison that could have differed, which one with a vague word cannot.
Outcome outcome_together(const std::vector<const Comparison*>& comparisons, bool has_gap) {
  const bool all_vague = std::ranges::none_of(
      comparisons, [](const Comparison* each) { return each->vague_word.empty(); });
  if (all_vague) {
    return comparisons.empty() || has_gap ? Outcome::undecided : Outcome::approximate;
  }
  Outcome worst = has_gap ? Outcome::undecided : Outcome::agrees;
  for (const Comparison* comparison : comparisons) {
    worst = std::max(worst, outcome_of(*comparison));
  }
  return worst;
}

ReadingResult judge_reading(const Reading& reading, const Evidence& evidence) {
  ReadingResult result{.reading = reading};
  std::vector<const Comparison*> printed;
  std::vector<const Comparison*> corrected;
  for (const Comparison& comparison : evidence.comparisons) {
    if (comparison.reading == reading.index) {
      (comparison.of_correction ? corrected : printed).push_back(&comparison);
    }
  }
  const bool has_gap = std::ranges::count(evidence.gaps, reading.index, &Gap::reading) > 0;
  result.outcome = outcome_together(printed, has_gap);
  if (!corrected.empty()) {
    result.corrected = outcome_together(corrected, has_gap);
  }
  if (!printed.empty()) {
    result.first = *printed.front();
  }
  for (const Comparison* comparison : printed) {
    if (outcome_of(*comparison) != Outcome::agrees &&
        std::ranges::count(result.misses, comparison->quantity) == 0) {
      result.misses.push_back(comparison->quantity);
    }
  }
  return result;
}

// The paper's statement fails under every reading. It is a slip only if the correction works.
Finding failure_among(const std::vector<ReadingResult>& readings) {
  const auto any_corrected = [&](Outcome outcome) {
    return std::ranges::count(readings, std::optional(outcome), &ReadingResult::corrected) > 0;
  };
  if (any_corrected(Outcome::agrees)) {
    return Finding::erratum;
  }
  return any_corrected(Outcome::undecided) ? Finding::undecided : Finding::contradicted;
}

}  // namespace

std::string_view name_of(Finding finding) {
  constexpr std::array<std::string_view, all_findings.size()> names{
      "holds",        "holds-corrected", "calibrated", "depends-on-reading", "approximate",
      "not-testable", "undecided",       "erratum",    "contradicted"};
  return names.at(static_cast<std::size_t>(finding));
}

std::string_view name_of(Outcome outcome) {
  constexpr std::array<std::string_view, 4> names{"agrees", "approximate", "undecided", "differs"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::string_view name_of(Weight weight) {
  constexpr std::array<std::string_view, 3> names{"main", "supporting", "remark"};
  return names.at(static_cast<std::size_t>(weight));
}

Verdict verdict_of(Finding finding) {
  switch (finding) {
    case Finding::holds:
    case Finding::holds_corrected:
    case Finding::calibrated:
      return Verdict::reproduced;
    case Finding::erratum:
    case Finding::contradicted:
      return Verdict::differs;
    default:
      return Verdict::inconclusive;
  }
}

Outcome outcome_of(const Comparison& comparison) {
  const Outcome outcome = sharp_outcome(comparison);
  return outcome == Outcome::differs && !comparison.vague_word.empty() ? Outcome::approximate
                                                                       : outcome;
}

bool is_settled(const Comparison& comparison) {
  const Measurement& ours = comparison.measured;
  const Outcome outcome = sharp_outcome(comparison);
  if (outcome != Outcome::agrees) {
    return outcome == Outcome::differs;
  }
  // A number agrees as soon as our estimate is in its range, and more samples could move it out.
  return comparison.accepted.contains(std::midpoint(ours.value, ours.interval.low)) &&
         comparison.accepted.contains(std::midpoint(ours.value, ours.interval.high));
}

std::vector<ReadingResult> judge_readings(const Claim& claim, const Evidence& evidence) {
  std::vector<ReadingResult> results;
  for (const Reading& reading : each_reading(claim.readings)) {
    results.push_back(judge_reading(reading, evidence));
  }
  return results;
}

Finding finding_of(const Claim& claim, const std::vector<ReadingResult>& readings) {
  if (!claim.needs.empty()) {
    return Finding::not_testable;
  }
  const auto any = [&](Outcome outcome) {
    return std::ranges::count(readings, outcome, &ReadingResult::outcome) > 0;
  };
  // Such a claim chose the first reading, so it is no surprise if the others do not fit it.
  if (const Outcome first = readings.front().outcome;
      !claim.calibration.empty() && (first == Outcome::agrees || first == Outcome::undecided)) {
    return first == Outcome::agrees ? Finding::calibrated : Finding::undecided;
  }
  if (any(Outcome::agrees) && (any(Outcome::differs) || any(Outcome::approximate))) {
    return Finding::depends_on_reading;
  }
  if (any(Outcome::undecided)) {
    return Finding::undecided;
  }
  if (any(Outcome::agrees)) {
    return claim.correction.empty() ? Finding::holds : Finding::holds_corrected;
  }
  return any(Outcome::approximate) ? Finding::approximate : failure_among(readings);
}

}  // namespace reachlab::verify
