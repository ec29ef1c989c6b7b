#include "verify/report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reachlab::verify {

std::string settings_text(const std::vector<Setting>& settings) {
  std::string text;
  for (const Setting& setting : settings) {
    text += (text.empty() ? "" : ", ") + setting.text;
  }
  return text;
}

std::string number_text(double value) { return fmt::format("{:.6g}", value + 0.0); }

std::string interval_text(const Interval& interval) {
  const std::string low = number_text(interval.low);
  const std::string high = number_text(interval.high);
  return low == high ? fmt::format("± {:.1g}", interval.half_width()) : low + " to " + high;
}

std::string resolution_text(std::optional<double> resolution) {
  if (!resolution) {
    return "";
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

std::string tally_text(const std::vector<Result>& results) {
  std::vector<std::string> parts;
  for (const Verdict verdict : {Verdict::pass, Verdict::fail, Verdict::reproduced, Verdict::differs,
                                Verdict::inconclusive}) {
    const auto count = std::ranges::count(results, verdict, &Result::verdict);
    if (count > 0) {
      parts.push_back(fmt::format(
          "{} {}", count, verdict == Verdict::differs && count > 1 ? "differ" : name_of(verdict)));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<Detail> details_of(const Claim& claim) {
  std::vector<Detail> details{{"Source", claim.source},
                              {"Derivation", claim.derivation},
                              {"Method", claim.method},
                              {"Control", claim.control},
                              {"Likely reason", claim.reason}};
  for (const std::string& assumption : claim.assumptions) {
    details.push_back({"Assumed", assumption});
  }
  std::erase_if(details, [](const Detail& detail) { return detail.text.empty(); });
  return details;
}

}  // namespace reachlab::verify
