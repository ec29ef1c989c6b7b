#include "apps/verify/console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/verify/result.hpp>

#include "apps/cli/terminal.hpp"
#include "verify/report/wording.hpp"

namespace reachlab::verify {
namespace {

cli::Cell verdict_cell(const Result& result, const Settings& settings) {
  cli::Colour colour = cli::Colour::blue;
  if (!alarm_about(result, settings).empty()) {
    colour = cli::Colour::red;
  } else if (result.verdict == Verdict::differs || result.verdict == Verdict::inconclusive) {
    colour = cli::Colour::yellow;
  }
  return {std::string(name_of(result.verdict)), colour};
}

std::string readings_cell(const Result& result) {
  return result.readings.size() < 2 || result.finding == Finding::approximate
             ? ""
             : fmt::format(
                   "{} of {}",
                   std::ranges::count(result.readings, Outcome::agrees, &ReadingResult::outcome),
                   result.readings.size());
}

void print_line(const std::string& subject, const std::string& text) {
  cli::print("{}", cli::wrapped(fmt::format("{}: {}", subject, text), 0));
}

void print_table(const Report& report) {
  std::vector<std::vector<cli::Cell>> rows{{{"claim"},
                                            {"verdict"},
                                            {"expected"},
                                            {"measured"},
                                            {"resolution"},
                                            {"comparisons"},
                                            {"finding"},
                                            {"readings that agree"},
                                            {"quantity"}}};
  for (const Result& result : report.results) {
    const Comparison* const headline = result.headline();
    rows.push_back({{result.claim->id},
                    verdict_cell(result, report.settings),
                    {headline != nullptr ? expected_text(*headline) : ""},
                    {headline != nullptr ? number_text(headline->measured.value) : ""},
                    {resolution_text(result.resolution())},
                    {std::to_string(result.evidence.comparisons.size())},
                    {result.finding ? std::string(name_of(*result.finding)) : ""},
                    {readings_cell(result)},
                    {headline != nullptr ? headline->quantity : ""}});
  }
  cli::print_table(rows);
  cli::print(
      "Each row shows its claim's most telling comparison, under the likeliest reading.\n\n");
}

// Few enough to take in one by one.
void print_each(const Report& report) {
  for (const Result& result : report.results) {
    cli::print_table(
        {{{std::string(status_of(result)), verdict_cell(result, report.settings).colour},
          {result.claim->id},
          {result.claim->title}}});
    cli::print("{}", cli::wrapped(outcome_text(result), 4));
  }
  cli::print("\n");
}

void print_doubts(const Report& report) {
  for (const Result& result : report.results) {
    const bool explains_itself = result.finding.value_or(Finding::undecided) != Finding::undecided;
    if (!result.doubt.empty() && !explains_itself && alarm_about(result, report.settings).empty()) {
      print_line(result.claim->id, result.doubt);
    }
  }
}

void print_conclusions(const Report& report) {
  Sources all;
  for (const Paper* paper : papers_in(report)) {
    const Sources results = results_about(*paper, report.results);
    cli::print("{}\n{}", paper->name, cli::wrapped(tally_text(results), 2));
    all.insert(all.end(), results.begin(), results.end());
  }
  const std::vector<Conclusion> conclusions = conclusions_of(report);
  cli::print("{}", conclusions.empty() ? "" : "\nMain findings\n");
  for (const Conclusion& each : conclusions) {
    cli::print("  -{}",
               cli::wrapped(fmt::format("{} ({}).", each.highlight->heading, each.paper->name), 4)
                   .substr(3));
  }
  const std::string scope = scope_text(report);
  cli::print("\n{}", cli::wrapped(summary_text(all) + (scope.empty() ? "" : " " + scope), 0));
}

}  // namespace

void print_verdicts(const Report& report, bool with_table) {
  constexpr std::size_t few = 16;
  const bool one_by_one = !with_table && report.results.size() <= few;
  if (with_table) {
    print_table(report);
    for (const JointFit& fit : joint_fits(report)) {
      print_line(fit.readings.shared_by, fit.conclusion());
    }
  }
  one_by_one ? print_each(report) : print_doubts(report);
  for (const std::string& line : left_out_text(report)) {
    cli::print("{}", cli::wrapped(line, 0));
  }
  print_conclusions(report);
  for (const Result& result : report.results) {
    if (const std::string alarm = alarm_about(result, report.settings); !alarm.empty()) {
      print_line("FAILED " + result.claim->id, alarm);
    }
  }
}

void print_early(const Result& result) {
  cli::write_error(fmt::format("first results: {:<5} {:<21} {}\n", status_of(result),
                               result.claim->id, result.claim->title));
}

void print_list(const std::vector<const Claim*>& claims) {
  std::vector<std::vector<cli::Cell>> rows{{{"claim"}, {"kind"}, {"source"}}};
  for (const Claim* claim : claims) {
    rows.push_back({{claim->id}, {std::string(claim->kind())}, {claim->source}});
  }
  cli::print_table(rows);
}

void print_explanation(const Claim& claim) {
  std::vector<Detail> details = details_of(claim);
  details.insert(details.begin(),
                 {{claim.published() ? "The paper says" : "Statement", claim.statement},
                  {"Formula (TeX)", claim.formula}});
  std::string flags;
  for (const std::vector<Input>* inputs : {&claim.inputs, &claim.inner_inputs}) {
    for (const Input& input : *inputs) {
      flags += input->flag() + ' ';
    }
  }
  if (!claim.published()) {
    details.push_back({"Takes", flags.substr(0, flags.size() - 1)});
  } else if (claim.record) {
    const Finding finding = claim.record->finding;
    details.push_back(
        {"Finding on record", fmt::format("{}. {}", name_of(finding), meaning_of(finding))});
  }
  cli::print("{} ({})\n{}\n", claim.id, claim.kind(), claim.title);
  for (const Detail& detail : details) {
    if (!detail.text.empty()) {
      cli::print("\n{}\n{}", detail.heading, cli::wrapped(detail.text, 2));
    }
  }
}

void print_calibration(const std::vector<Calibration>& rows) {
  std::vector<std::vector<cli::Cell>> table{
      {{"claim"}, {"verdict"}, {"p-values"}, {"below 0.05"}, {"KS distance"}, {"its p-value"}}};
  for (const Calibration& row : rows) {
    table.push_back({{row.name},
                     row.uniform() ? cli::Cell{"uniform", cli::Colour::blue}
                                   : cli::Cell{"not uniform", cli::Colour::red},
                     {number_text(row.p_values)},
                     {fmt::format("{:.1f}%", 100 * row.share_below_5_percent)},
                     {fmt::format("{:.3f}", row.distance.value)},
                     {fmt::format("{:.2g}", row.distance.p_value(0))}});
  }
  cli::print_table(table);
}

}  // namespace reachlab::verify
