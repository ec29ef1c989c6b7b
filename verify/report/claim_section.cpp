// One claim on its paper's page: the answer, then the figures, then the method.
#include "verify/report/html.hpp"

#include <fmt/ranges.h>

namespace reachlab::verify {
namespace {

std::string readings_html(const Result& result) {
  if (result.readings.size() < 2) {
    return {};
  }
  TableRows rows;
  for (const ReadingResult& each : result.readings) {
    rows.push_back({escape_html(each.reading.name()),
                    each.first ? unbroken(short_number_text(each.first->measured.value)) : "",
                    badge(name_of(each.outcome)),
                    escape_html(fmt::format("{}", fmt::join(each.misses, "; ")))});
  }
  const std::optional<Comparison>& first = result.readings.front().first;
  return fmt::format(
      "<details><summary>Readings ({})</summary>\n{}</details>\n", rows.size(),
      plots::table_html(
          {"Reading", first ? first->quantity : "Ours", "Outcome", "What does not agree"}, rows));
}

std::vector<std::string> published_row(const Comparison& each, const Result& result) {
  const std::string reading =
      result.readings.size() > 1 ? result.readings.at(each.reading).reading.name() : "";
  std::string range = each.is_range ? "" : interval_text(each.accepted);
  if (!each.vague_word.empty()) {
    range += fmt::format(" (our limit for '{}')", each.vague_word);
  }
  return {escape_html(range), escape_html(reading), badge(name_of(outcome_of(each)))};
}

std::string comparisons_html(const Result& result, double resolution) {
  using Cells = std::vector<std::string>;
  const bool published = result.claim->published();
  Cells header{"Quantity", "Parameters", published ? "Expected" : "Formula",
               "Measured", "Interval",   "Samples"};
  std::ranges::copy(
      published ? Cells{"Accepted", "Reading", "Outcome"} : Cells{"Resolution", "Verdict"},
      std::back_inserter(header));
  TableRows rows;
  for (const Comparison& each : result.evidence.comparisons) {
    rows.push_back(
        {escape_html(each.quantity + (each.of_correction ? ", corrected" : "")),
         escape_html(settings_text(each.settings)), unbroken(expected_text(each)),
         unbroken(number_text(each.measured.value)),
         escape_html(interval_text(each.measured.interval)),
         each.measured.false_alarm > 0 ? unbroken(number_text(each.measured.samples)) : "exact"});
    std::ranges::copy(published ? published_row(each, result)
                                : Cells{resolution_text(each.resolution),
                                        badge(name_of(judge(each, false, resolution)))},
                      std::back_inserter(rows.back()));
  }
  if (rows.empty()) {
    return {};
  }
  return fmt::format("<details><summary>Numbers ({})</summary>\n{}</details>\n", rows.size(),
                     plots::table_html(header, rows));
}

std::string method_html(const Result& result) {
  std::vector<Detail> details = details_of(*result.claim);
  std::erase_if(details, [](const Detail& detail) {
    return detail.heading == "Source" || detail.heading == "Weight" || detail.heading == "Comment";
  });
  const Comparison* const headline = result.headline();
  if (!result.claim->published() && headline != nullptr) {
    details.push_back(
        {"Result", fmt::format("Resolution {}; control {}; engine: {}. Least agreement: {} at {}, "
                               "formula {}, measured {}.",
                               result.resolution() ? resolution_text(result.resolution())
                                                   : "as in the method",
                               result.control_rejected() ? "rejected" : "not rejected",
                               fmt::join(result.evidence.engines, ", "), headline->quantity,
                               settings_text(headline->settings), expected_text(*headline),
                               number_text(headline->measured.value))});
  }
  for (const RivalResult& rival : result.rivals()) {
    details.push_back({"Rival", fmt::format("{}: rejected in {} of {} comparisons.", rival.name,
                                            rival.rejections, rival.comparisons)});
  }
  for (const std::string& note : result.evidence.notes) {
    details.push_back({"Note", note});
  }
  std::string html;
  for (const Detail& detail : details) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", detail.heading, escape_html(detail.text));
  }
  return "<dl class=\"method\">\n" + html + "</dl>\n";
}

std::string standing_of(const Claim& claim) {
  if (!claim.weight) {
    return "a formula against simulation";
  }
  constexpr std::array<std::string_view, 3> weights{"a main result", "a supporting result",
                                                    "a remark"};
  return std::string(weights.at(static_cast<std::size_t>(*claim.weight)));
}

std::string figures_html(const Claim& claim, const Report& report, const Pictures& pictures) {
  std::string html = picture_html(readings_figure_name(claim), pictures, Place::paper_page);
  if (claim.figure_of.empty()) {
    return picture_html(claim.id, pictures, Place::paper_page) + html;
  }
  if (pictures.find(claim.figure_of) != nullptr) {
    html += fmt::format("<p>It shares the figure under {}.</p>\n",
                        link_to(*report.catalogue.select({claim.figure_of}).front()));
  }
  return html;
}

}  // namespace

std::string claim_html(const Result& result, const Report& report, const Pictures& pictures) {
  const Claim& claim = *result.claim;
  const std::string command = command_for(claim.id, report);
  const std::string place = escape_html(place_in_paper(claim));
  return fmt::format(
             "<article id=\"{0}\" data-search=\"{1} ({2})\">\n<h3>{1} {3}</h3>\n"
             "<p class=\"faint\">{4}{5}</p>\n",
             claim.id, escape_html(claim.title), status_of(result), badge(status_of(result)),
             place.empty() ? "" : place + " · ", standing_of(claim)) +
         paragraph(statement_text(claim)) +
         (claim.formula.empty() ? "" : plots::formula_html(claim.formula)) +
         fmt::format("<p><b>We find:</b> {}</p>\n", escape_html(outcome_text(result))) +
         paragraph(claim.reason) + figures_html(claim, report, pictures) + method_html(result) +
         readings_html(result) + comparisons_html(result, report.settings.resolution) +
         fmt::format("<p class=\"faint\">{}{}</p>\n</article>\n",
                     command.empty()
                         ? ""
                         : "Rerun: <code>" + escape_html(command) + " --out rerun</code> · ",
                     plots::link_html({"All numbers", "../report.json"}));
}

}  // namespace reachlab::verify
