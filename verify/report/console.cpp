#include "verify/report/console.hpp"

#include <fmt/format.h>

#include <reachlab/cli/terminal.hpp>

#include "verify/report/wording.hpp"

namespace reachlab::verify {
namespace {

cli::Cell verdict_cell(const Result& result) {
  cli::Colour colour = cli::Colour::blue;
  if (result.alarming()) {
    colour = cli::Colour::red;
  } else if (result.verdict == Verdict::differs || result.verdict == Verdict::inconclusive) {
    colour = cli::Colour::yellow;
  }
  return {std::string(name_of(result.verdict)), colour};
}

void print_remark(const Result& result) {
  std::string remark = result.doubt;
  if (result.verdict == Verdict::fail) {
    remark = fmt::format("The {} disagrees at {}.", result.headline()->quantity,
                         settings_text(result.headline()->settings));
  } else if (result.alarming()) {
    remark = fmt::format("This contradicts the finding on record, which is '{}'.",
                         name_of(*result.claim->on_record));
  }
  if (!remark.empty()) {
    fmt::print("{}", cli::wrapped(fmt::format("{}: {}", result.claim->id, remark), 0));
  }
}

}  // namespace

void print_verdicts(const Report& report) {
  std::vector<std::vector<cli::Cell>> rows{
      {{"claim"}, {"verdict"}, {"expected"}, {"measured"}, {"resolution"}, {"comparisons"}}};
  for (const Result& result : report.results) {
    const Comparison* const headline = result.headline();
    rows.push_back({{result.claim->id},
                    verdict_cell(result),
                    {headline != nullptr ? expected_text(*headline) : ""},
                    {headline != nullptr ? number_text(headline->measured.value) : ""},
                    {resolution_text(result.resolution())},
                    {std::to_string(result.evidence.comparisons.size())}});
  }
  cli::print_table(rows);
  fmt::print("\n");
  for (const Result& result : report.results) {
    print_remark(result);
  }
  // The published claims are many, and all have the same reason.
  std::size_t published = 0;
  for (const std::string& reason : report.left_out) {
    if (reason.ends_with(published_reason)) {
      ++published;
    } else {
      fmt::print("{}", cli::wrapped("Left out " + reason, 0));
    }
  }
  if (published > 0) {
    fmt::print("Left out {} more: {}\n", published, published_reason);
  }
  fmt::print("{}. Each row shows its claim's most telling comparison.\n",
             tally_text(report.results));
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
                 {{"Statement", claim.statement}, {"Formula (TeX)", claim.formula}});
  std::string flags = claim.any_reward ? "--reward --smoothing " : "";
  for (const std::vector<Input>* inputs : {&claim.inputs, &claim.swept}) {
    for (const Input input : *inputs) {
      flags += fmt::format("--{} ", cli::flag_of(input).name);
    }
  }
  details.push_back(claim.published()
                        ? Detail{"Finding on record", std::string(name_of(*claim.on_record))}
                        : Detail{"Takes", flags.substr(0, flags.size() - 1)});
  fmt::print("{} ({})\n", claim.id, claim.kind());
  for (const Detail& detail : details) {
    if (!detail.text.empty()) {
      fmt::print("\n{}\n{}", detail.heading, cli::wrapped(detail.text, 2));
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
