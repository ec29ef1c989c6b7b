#include "verify/report/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace reachlab::verify {

std::string number_text(double value) { return fmt::format("{:.6g}", value + 0.0); }

std::string short_number_text(double value) { return fmt::format("{:.4g}", value + 0.0); }

std::string interval_text(const Interval& interval) {
  const std::string low = number_text(interval.low);
  const std::string high = number_text(interval.high);
  return low == high ? fmt::format("± {:.1g}", interval.half_width()) : low + " to " + high;
}

std::string resolution_text(std::optional<double> resolution) {
  if (!resolution) {
    return "";
  }
  if (*resolution > 0.995) {
    return fmt::format("{:.0f}%", 100 * *resolution);
  }
  return *resolution < 1e-4 ? fmt::format("{:.0e}", *resolution)
                            : fmt::format("{:.2g}%", 100 * *resolution);
}

std::string expected_text(const Comparison& comparison) {
  const Interval& range = comparison.accepted;
  if (!comparison.is_range) {
    return number_text(comparison.expected);
  }
  if (std::isinf(range.low) || std::isinf(range.high)) {
    return (std::isinf(range.low) ? "< " : "> ") + number_text(comparison.expected);
  }
  return interval_text(range);
}

std::string tally_text(const Sources& results) {
  std::vector<std::string> theory;
  for (const Verdict verdict : {Verdict::pass, Verdict::fail, Verdict::inconclusive}) {
    const auto count = std::ranges::count_if(results, [&](const Result* result) {
      return !result->finding && result->verdict == verdict;
    });
    if (count > 0) {
      theory.push_back(fmt::format("{} {}", count, name_of(verdict)));
    }
  }
  std::vector<std::string> published;
  for (const Finding finding : all_findings) {
    if (const auto count = std::ranges::count(results, std::optional(finding), &Result::finding);
        count > 0) {
      published.push_back(fmt::format("{} {}", count, name_of(finding)));
    }
  }
  std::vector<std::string> sentences;
  for (const auto& [kind, parts] : {std::pair{"Theory", theory}, {"Published", published}}) {
    if (!parts.empty()) {
      sentences.push_back(fmt::format("{} claims: {}.", kind, fmt::join(parts, ", ")));
    }
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::string_view status_of(const Result& result) {
  return result.finding && result.failure.empty() ? name_of(*result.finding)
                                                  : name_of(result.verdict);
}

std::string_view meaning_of(Finding finding) {
  constexpr std::array<std::string_view, all_findings.size()> meanings{
      "It passes a test that it could have failed, under every reading.",
      "The same, once an erratum is mended.",
      "It agrees, but we used it to choose an assumption or a tolerance, so it is no test.",
      "The paper leaves something open. Some reasonable readings agree, and others do not.",
      "The paper's word is vague, or the gap is as small as rounding. We give our number.",
      "It needs data or settings that we lack.",
      "The samples are too few.",
      "Our copy prints something that the paper's own results contradict.",
      "It fails under every reading that we tried."};
  return meanings.at(static_cast<std::size_t>(finding));
}

std::vector<Detail> details_of(const Claim& claim) {
  std::vector<Detail> details{{"Source", claim.source},
                              {"Weight", claim.weight ? std::string(name_of(*claim.weight)) : ""},
                              {"Our criterion", claim.criterion},
                              {"Derivation", claim.derivation},
                              {"Method", claim.method},
                              {"Control", claim.control},
                              {"Served to choose", claim.calibration},
                              {"Corrected first", claim.correction},
                              {"A test needs", claim.needs},
                              {"Comment", claim.reason}};
  for (const Choice& choice : claim.readings.choices) {
    std::vector<std::string> options(choice.options.size());
    std::ranges::transform(choice.options, options.begin(), &Setting::text);
    details.push_back(
        {"Left open", fmt::format("{} We try: {}.", choice.why, fmt::join(options, "; "))});
  }
  for (const std::string& assumption : claim.assumptions) {
    details.push_back({"Assumed", assumption});
  }
  std::erase_if(details, [](const Detail& detail) { return detail.text.empty(); });
  return details;
}

}  // namespace reachlab::verify
