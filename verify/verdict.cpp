#include "verify/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace reachlab::verify {
namespace {

// Between "our estimate is in the paper's range" and "our interval misses it" lies a gap as wide
// as the interval, so another seed cannot turn one verdict into the other.
Verdict judge_published(const Comparison& comparison) {
  const Interval& ours = comparison.measured.interval;
  const Interval& theirs = comparison.accepted;
  if (!comparison.agrees()) {
    return Verdict::differs;
  }
  if (comparison.is_range) {
    return theirs.contains(ours.low) && theirs.contains(ours.high) ? Verdict::reproduced
                                                                   : Verdict::inconclusive;
  }
  const bool sharp =
      ours.half_width() <= std::max(2 * theirs.half_width(), 0.1 * std::abs(comparison.expected));
  return sharp && theirs.contains(comparison.measured.value) ? Verdict::reproduced
                                                             : Verdict::inconclusive;
}

std::string doubt_about(const Comparison& comparison, bool published, double resolution) {
  if (published) {
    return fmt::format("The sample is too small to decide: {}.", comparison.quantity);
  }
  if (comparison.resolution > resolution) {
    return fmt::format("The {} is resolved to {:.2g}%, and {:.2g}% was asked for.",
                       comparison.quantity, 100 * *comparison.resolution, 100 * resolution);
  }
  return fmt::format("The samples do not reject the control for the {}.", comparison.quantity);
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 5> names{"pass", "fail", "reproduced", "differs",
                                                  "inconclusive"};
  return names.at(static_cast<std::size_t>(verdict));
}

const Comparison* Result::headline() const {
  const auto telling = [&](const Comparison& comparison) {
    const bool undecided = judge(comparison, claim->published(), infinity) == Verdict::inconclusive;
    // A published claim lists its main number first.
    const double surprise =
        claim->published() || comparison.is_range ? 0 : std::abs(comparison.residual());
    return std::tuple(!comparison.agrees(), undecided, surprise);
  };
  const auto most = std::ranges::max_element(evidence.comparisons, {}, telling);
  return most == evidence.comparisons.end() ? nullptr : &*most;
}

std::optional<double> Result::resolution() const {
  std::optional<double> coarsest;
  for (const Comparison& comparison : evidence.comparisons) {
    coarsest = std::max(coarsest, comparison.resolution);
  }
  return coarsest;
}

bool Result::control_rejected() const {
  const auto count = [&](bool rejected) {
    return std::ranges::count(evidence.comparisons, std::optional(rejected),
                              &Comparison::control_rejected);
  };
  return count(true) > 0 && count(false) == 0;
}

bool Result::alarming() const {
  if (!claim->published()) {
    return verdict == Verdict::fail;
  }
  return verdict != Verdict::inconclusive && *claim->on_record != Verdict::inconclusive &&
         verdict != *claim->on_record;
}

Verdict judge(const Comparison& comparison, bool published, double resolution) {
  if (published) {
    return judge_published(comparison);
  }
  if (!comparison.agrees()) {
    return Verdict::fail;
  }
  return comparison.resolution > resolution || comparison.control_rejected == false
             ? Verdict::inconclusive
             : Verdict::pass;
}

Result judge(const Claim& claim, Evidence evidence, double resolution) {
  Result result{.claim = &claim, .evidence = std::move(evidence)};
  if (!result.evidence.gaps.empty()) {
    result.doubt = result.evidence.gaps.front();
  }
  for (const Comparison& comparison : result.evidence.comparisons) {
    const Verdict verdict = judge(comparison, claim.published(), resolution);
    if (verdict == Verdict::fail || verdict == Verdict::differs) {
      result.verdict = verdict;
      result.doubt.clear();
      return result;
    }
    if (verdict == Verdict::inconclusive && result.doubt.empty()) {
      result.doubt = doubt_about(comparison, claim.published(), resolution);
    }
  }
  const bool could_fail =
      claim.published() ? !result.evidence.comparisons.empty() : result.control_rejected();
  if (result.doubt.empty() && !could_fail) {
    result.doubt = "Nothing was compared that could have failed.";
  }
  if (result.doubt.empty()) {
    result.verdict = claim.published() ? Verdict::reproduced : Verdict::pass;
  }
  return result;
}

}  // namespace reachlab::verify
