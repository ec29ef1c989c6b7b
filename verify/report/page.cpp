#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/version.hpp>
#include <reachlab/sim/machine.hpp>
#include <utility>

#include "verify/catalogue.hpp"
#include "verify/report/documents.hpp"
#include "verify/report/html.hpp"
#include "verify/report/wording.hpp"

namespace reachlab::verify {
namespace {

std::string summary_html(const Report& report, const Pictures& pictures) {
  std::string html = fmt::format(
      "<h1>Which results hold?</h1>\n<p class=\"faint\">reachlab {} · seed {} · {}{}</p>\n"
      "<p><strong>{} claims: {}.</strong></p>\n"
      "<p>A <em>theory</em> claim sets one of our formulas against our simulation. It can {} only "
      "if it resolves {} and the same samples reject a slightly wrong formula. A "
      "<em>published</em> claim sets a paper against what we compute: it is {} or it {}. The "
      "chance of any false alarm on this page is at most {:g}.</p>\n"
      "<p>In figures, lines are theory and points are simulation; most intervals are smaller than "
      "their points. A residual is simulation minus theory, as a share of what the interval "
      "allows.</p>\n",
      version(), report.settings.seed, sim::simd_name(),
      report.settings.quick ? " · quick run" : "", report.results.size(),
      tally_text(report.results), badge(Verdict::pass), resolution_text(report.settings.resolution),
      badge(Verdict::reproduced), badge(Verdict::differs), false_alarm_budget);
  if (!pictures.failure.empty()) {
    html += fmt::format("<p class=\"alert\">Figures are missing: {}</p>\n",
                        escape_html(pictures.failure));
  }
  for (const Result& result : report.results) {
    if (result.alarming()) {
      html +=
          fmt::format("<p class=\"alert\">{} {}</p>\n", link_to(result.claim->id),
                      result.claim->published() ? "contradicts the finding on record." : "fails.");
    }
  }
  return html;
}

std::string findings_html(const Report& report) {
  Rows rows;
  for (const Result& result : report.results) {
    if (result.verdict == Verdict::differs) {
      const Comparison& headline = *result.headline();
      rows.push_back({link_to(result.claim->id) + "<br>" + escape_html(result.claim->source),
                      escape_html(headline.quantity), unbroken(expected_text(headline)),
                      unbroken(fmt::format("{:.4g}", headline.measured.value)),
                      escape_html(result.claim->reason)});
    }
  }
  if (rows.empty()) {
    return {};
  }
  return "<h2>What differs from the papers</h2>\n<p>We worked from machine transcriptions without "
         "figures, so a slip may be the transcription's and not the authors'.</p>\n" +
         plots::table_html({"Claim", "Quantity", "Paper", "Ours", "Likely reason"}, rows);
}

std::string comparisons_html(const Result& result, double resolution) {
  const bool published = result.claim->published();
  std::vector<std::string> header{"Quantity",
                                  "Parameters",
                                  published ? "Paper" : "Formula",
                                  "Measured",
                                  "Interval",
                                  "Samples",
                                  published ? "Paper's range" : "Resolution",
                                  "Verdict"};
  Rows rows;
  for (const Comparison& each : result.evidence.comparisons) {
    rows.push_back(
        {escape_html(each.quantity), escape_html(settings_text(each.settings)),
         unbroken(expected_text(each)), unbroken(number_text(each.measured.value)),
         escape_html(interval_text(each.measured.interval)),
         each.measured.false_alarm > 0 ? unbroken(number_text(each.measured.samples)) : "exact",
         published ? escape_html(each.is_range ? "" : interval_text(each.accepted))
                   : resolution_text(each.resolution),
         badge(judge(each, published, resolution))});
  }
  if (rows.empty()) {
    return {};
  }
  return fmt::format("<details{}><summary>Numbers ({})</summary>\n{}</details>\n",
                     rows.size() <= 6 ? " open" : "", rows.size(), plots::table_html(header, rows));
}

std::vector<Detail> findings_of(const Result& result) {
  std::vector<Detail> details = details_of(*result.claim);
  const Comparison* const headline = result.headline();
  if (!result.claim->published() && headline != nullptr) {
    details.push_back(
        {"Result", fmt::format("Resolution {}; control {}; engine: {}. Least agreement: {} at {}, "
                               "formula {}, measured {}.",
                               resolution_text(result.resolution()),
                               result.control_rejected() ? "rejected" : "not rejected",
                               fmt::join(result.evidence.engines, ", "), headline->quantity,
                               settings_text(headline->settings), expected_text(*headline),
                               number_text(headline->measured.value))});
  }
  if (!result.doubt.empty()) {
    details.push_back({"Inconclusive", result.doubt});
  }
  for (const std::string& note : result.evidence.notes) {
    details.push_back({"Note", note});
  }
  return details;
}

std::string claim_html(const Result& result, const Pictures& pictures, double resolution) {
  const Claim& claim = *result.claim;
  std::string html = fmt::format(
      "<article id=\"{0}\" data-verdict=\"{1}\">\n<h3>{2} {0} <span class=\"faint\">· "
      "{3}</span></h3>\n"
      "<p>{4}</p>\n{5}<dl>\n",
      claim.id, name_of(result.verdict), badge(result.verdict), claim.kind(),
      escape_html(claim.statement),
      claim.formula.empty() ? "" : plots::formula_html(claim.formula));
  for (const Detail& detail : findings_of(result)) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", detail.heading, escape_html(detail.text));
  }
  html += "</dl>\n" + comparisons_html(result, resolution);
  const std::string owner = pictures.owner_for(claim);
  if (owner == claim.id) {
    html += plots::picture_html(pictures.svg.at(owner), result.figure->title);
  } else if (!owner.empty()) {
    html += fmt::format("<p>The figure is under {}.</p>\n", link_to(owner));
  }
  return html + "</article>\n";
}

}  // namespace

std::string report_page(const Report& report, const Pictures& pictures) {
  std::string contents;
  std::string sections;
  std::string_view paper;
  for (const Group& group : groups()) {
    std::string entries;
    std::string articles;
    for (const Result& result : report.results) {
      if (result.claim->group() == group.name) {
        entries +=
            fmt::format("<li data-verdict=\"{}\">{} {} <span class=\"faint\">{}</span></li>\n",
                        name_of(result.verdict), badge(result.verdict), link_to(result.claim->id),
                        escape_html(place_in_paper(*result.claim)));
        articles += claim_html(result, pictures, report.settings.resolution);
      }
    }
    if (entries.empty()) {
      continue;
    }
    if (std::exchange(paper, group.paper) != group.paper) {
      contents +=
          fmt::format("<h3>{}</h3>\n{}", escape_html(paper), figure_index_html(report, paper));
    }
    contents +=
        fmt::format("<div data-group><h4>{}</h4><ul>\n{}</ul></div>\n", group.title, entries);
    sections +=
        fmt::format("<section data-group>\n<h2>{}</h2>\n{}</section>\n", group.title, articles);
  }
  return plots::page(
      "reachlab: which results hold?",
      fmt::format("{}{}<h2>Contents</h2>\n{}<nav>\n{}</nav>\n{}", summary_html(report, pictures),
                  findings_html(report), filter_html(report), contents, sections));
}

}  // namespace reachlab::verify
