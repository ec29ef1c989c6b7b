#include "verify/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace reachlab::verify {
namespace {

// At the user's parameters a value may rightly overflow. On a claim's own grid none does.
std::string failure_in(const Evidence& evidence, const Settings& settings) {
  if (!evidence.failures.empty()) {
    return evidence.failures.front();
  }
  for (const Comparison& each : evidence.comparisons) {
    const Measurement& measured = each.measured;
    const bool lost = std::ranges::any_of(
        std::array{each.expected, each.accepted.low, each.accepted.high, measured.value,
                   measured.interval.low, measured.interval.high},
        [](double value) { return std::isnan(value); });
    if (lost || (settings.given.empty() && std::isinf(measured.value))) {
      return fmt::format("The comparison of '{}' holds {}{}{}.", each.quantity,
                         lost ? "a NaN" : "an infinite value", each.settings.empty() ? "" : " at ",
                         settings_text(each.settings));
    }
  }
  return {};
}

std::string theory_doubt(const Result& result, const Settings& settings) {
  if (!result.evidence.gaps.empty()) {
    return result.evidence.gaps.front().why;
  }
  for (const Comparison& each : result.evidence.comparisons) {
    if (each.resolution > settings.resolution) {
      // A resolution is the sum of the samples' margin and the width of the accepted range.
      const double width = 2 * each.accepted.half_width();
      if (const double least = *each.resolution * width / (each.measured.margin + width);
          least > settings.resolution) {
        return fmt::format(
            "The formula for the {} has an error of its own, so no samples can resolve it to less "
            "than {:.2g}% "
            "here, and {:.3g}% was asked for.",
            each.quantity, 100 * least, 100 * settings.resolution);
      }
      return fmt::format("The {} is resolved to {:.3g}%, and {:.3g}% was asked for.", each.quantity,
                         100 * *each.resolution, 100 * settings.resolution);
    }
    if (each.control_rejected == false) {
      return fmt::format("The samples do not reject the control for the {}.", each.quantity);
    }
  }
  if (!result.control_rejected()) {
    return "Nothing was compared that could have failed.";
  }
  // The user's parameters may be such that a rival is right, as the limit is for a tiny target.
  for (const RivalResult& rival : result.rivals()) {
    if (rival.rejections == 0 && settings.given.empty()) {
      return fmt::format("The samples do not tell the formula from its rival: {}.", rival.name);
    }
  }
  return {};
}

void judge_theory(Result& result, const Settings& settings) {
  if (!std::ranges::all_of(result.evidence.comparisons, &Comparison::agrees)) {
    result.verdict = Verdict::fail;
    return;
  }
  result.doubt = theory_doubt(result, settings);
  result.verdict = result.doubt.empty() ? Verdict::pass : Verdict::inconclusive;
}

std::string why_undecided(const Result& result) {
  if (!result.evidence.gaps.empty()) {
    return result.evidence.gaps.front().why;
  }
  for (const Comparison& each : result.evidence.comparisons) {
    if (outcome_of(each) == Outcome::undecided) {
      return fmt::format("The sample is too small to decide: {}.", each.quantity);
    }
  }
  return "Nothing was compared that could have failed.";
}

std::string published_doubt(const Result& result) {
  switch (*result.finding) {
    case Finding::not_testable:
      return fmt::format("Not testable: it needs {}.", result.claim->needs);
    case Finding::depends_on_reading:
      return fmt::format(
          "It agrees under {} of {} readings.",
          std::ranges::count(result.readings, Outcome::agrees, &ReadingResult::outcome),
          result.readings.size());
    case Finding::approximate:
      return fmt::format(
          "The paper's '{}' sets no sharp limit, so we give our number.",
          std::ranges::find_if(result.evidence.comparisons, [](const Comparison& each) {
            return !each.vague_word.empty();
          })->vague_word);
    case Finding::undecided:
      return why_undecided(result);
    default:
      return {};
  }
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 5> names{"pass", "fail", "reproduced", "differs",
                                                  "inconclusive"};
  return names.at(static_cast<std::size_t>(verdict));
}

const Comparison* Result::headline() const {
  const bool published = claim->published();
  const auto telling = [&](const Comparison& comparison) {
    const bool undecided = judge(comparison, published, infinity) == Verdict::inconclusive;
    // A published claim lists its main number first, under its likeliest reading.
    const double surprise = published || comparison.is_range ? 0 : std::abs(comparison.residual());
    return std::tuple(comparison.reading == 0 && !comparison.of_correction, !comparison.agrees(),
                      undecided, surprise);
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

std::vector<RivalResult> Result::rivals() const {
  std::vector<RivalResult> results;
  for (const Comparison& comparison : evidence.comparisons) {
    for (const Rival& rival : comparison.rivals) {
      auto found = std::ranges::find(results, rival.name, &RivalResult::name);
      if (found == results.end()) {
        found = results.insert(found, {rival.name});
      }
      found->comparisons += 1;
      found->rejections += comparison.rejects(rival) ? 1 : 0;
    }
  }
  return results;
}

Verdict judge(const Comparison& comparison, bool published, double resolution) {
  if (published) {
    const Outcome outcome = outcome_of(comparison);
    if (outcome == Outcome::agrees) {
      return Verdict::reproduced;
    }
    return outcome == Outcome::differs ? Verdict::differs : Verdict::inconclusive;
  }
  if (!comparison.agrees()) {
    return Verdict::fail;
  }
  return comparison.resolution > resolution || comparison.control_rejected == false
             ? Verdict::inconclusive
             : Verdict::pass;
}

Result judge(const Claim& claim, Evidence evidence, const Settings& settings) {
  Result result{.claim = &claim, .evidence = std::move(evidence)};
  result.failure = failure_in(result.evidence, settings);
  if (claim.published()) {
    result.readings = judge_readings(claim, result.evidence);
    // A broken computation says nothing about a paper.
    result.finding =
        result.failure.empty() ? finding_of(claim, result.readings) : Finding::undecided;
  }
  if (!result.failure.empty()) {
    result.verdict = Verdict::fail;
  } else if (claim.published()) {
    result.verdict = verdict_of(*result.finding);
    result.doubt = published_doubt(result);
  } else {
    judge_theory(result, settings);
  }
  return result;
}

}  // namespace reachlab::verify
