// One paper: the conclusions, the model, and then each claim.
#include "verify/report/html.hpp"

#include <fmt/ranges.h>

namespace reachlab::verify {
namespace {

std::string model_html(const Paper& paper) {
  std::string html;
  if (!paper.drawing.empty()) {
    html = plots::figure_html({.svg = paper.drawing,
                               .description = "A drawing of the model",
                               .caption_html = escape_html(paper.drawing_caption)});
  }
  for (const Equation& equation : paper.equations) {
    html += paragraph(equation.words) + plots::formula_html(equation.tex);
  }
  TableRows rows;
  for (const Symbol& symbol : paper.symbols) {
    rows.push_back({unbroken(symbol.symbol), escape_html(symbol.meaning)});
  }
  html += rows.empty() ? "" : plots::table_html({"Symbol", "Meaning"}, rows);
  return html.empty() ? "" : "<h2 id=\"model\">The model</h2>\n" + html;
}

std::string findings_html(const Paper& paper, const Report& report, const Pictures& pictures) {
  std::string html;
  for (const Conclusion& conclusion : conclusions_of(report)) {
    if (conclusion.paper == &paper) {
      html += conclusion_html(conclusion, pictures, Place::paper_page);
    }
  }
  return html.empty() ? "" : "<h2 id=\"findings\">Main findings</h2>\n" + html;
}

std::string joint_fits_html(const Paper& paper, const Report& report, const Pictures& pictures) {
  std::string html;
  for (const JointFit& fit : joint_fits(report)) {
    if (!fit.readings.shared_by.starts_with(paper.name)) {
      continue;
    }
    std::vector<std::string> links;
    links.reserve(fit.claims.size());
    for (const Claim* claim : report.catalogue.select(fit.claims)) {
      links.push_back(fmt::format("<li>{} <code>{}</code></li>\n", link_to(*claim), claim->id));
    }
    html += fmt::format(
        "<article id=\"{0}\" data-search=\"{1}: one "
        "setting?\"><h3>{1}</h3>\n{2}{3}<details><summary>"
        "The claims</summary><ul>\n{4}</ul></details></article>\n",
        fit.id(), escape_html(fit.readings.shared_by), paragraph(fit.conclusion()),
        picture_html(fit.id(), pictures, Place::paper_page), fmt::join(links, ""));
  }
  return html.empty() ? "" : "<h2 id=\"one-setting\">Does one setting give it all?</h2>\n" + html;
}

std::string key_html(const Sources& results) {
  std::string html;
  for (const Finding finding : all_findings) {
    if (std::ranges::count(results, std::optional(finding), &Result::finding) > 0) {
      html += fmt::format("<dt>{} {}</dt><dd>{}</dd>\n", sign_of(finding), badge(name_of(finding)),
                          escape_html(meaning_of(finding)));
    }
  }
  return html.empty() ? ""
                      : "<p>Each small square leads to a claim. A <em>reading</em> is one way to "
                        "fill in what the paper leaves open.</p>\n<dl>\n" +
                            html + "</dl>\n";
}

// The heading that a claim stands under, and that heading's place on the page.
std::pair<std::size_t, std::string> heading_for(const Claim& claim,
                                                const std::vector<Group>& groups) {
  const Paper& paper = *claim.paper;
  if (paper.topics.empty()) {
    const auto group = std::ranges::find(groups, claim.group(), &Group::name);
    return {group - groups.begin(), group->title};
  }
  if (!claim.published()) {
    return {paper.topics.size() + 1, "Our formulas against simulation"};
  }
  const auto topic = std::ranges::find_if(paper.topics, [&](const Topic& each) {
    return std::ranges::count(each.figures, first_figure_of(claim)) > 0;
  });
  return {topic - paper.topics.begin(),
          topic == paper.topics.end() ? "Other claims in the text" : topic->title};
}

// The paper's own claims come before the checks of our formulas, and main results first.
std::string claims_html(const Paper& paper, const Report& report, const Pictures& pictures) {
  Sources results = results_about(paper, report.results);
  std::ranges::stable_sort(results, {}, [](const Result* result) {
    return std::pair(!result->claim->published(), result->claim->weight);
  });
  std::map<std::pair<std::size_t, std::string>, Sources> by_heading;
  for (const Result* result : results) {
    by_heading[heading_for(*result->claim, report.catalogue.groups())].push_back(result);
  }
  std::string html;
  for (const auto& [heading, members] : by_heading) {
    std::string contents;
    std::string sections;
    for (const Result* result : members) {
      contents +=
          fmt::format("<li>{} {}</li>\n", link_to(*result->claim), badge(status_of(*result)));
      sections += claim_html(*result, report, pictures);
    }
    html += fmt::format("<h2>{}</h2>\n<ul class=\"contents\">\n{}</ul>\n{}",
                        escape_html(heading.second), contents, sections);
  }
  return html;
}

}  // namespace

std::string paper_page(const Paper& paper, const Report& report, const Pictures& pictures) {
  const Sources results = results_about(paper, report.results);
  return plots::page(
      paper.name,
      style_html() + fmt::format("<h1>{}</h1>\n", escape_html(paper.name)) +
          alerts_html(results, report, pictures) + paragraph(summary_text(results), "answer") +
          paragraph(scope_text(report), "alert") + paragraph(paper.gist) +
          fmt::format("<p class=\"faint\">{}</p>\n", citation_html(paper)) +
          figure_grid_html(results, report.catalogue) + key_html(results) + model_html(paper) +
          findings_html(paper, report, pictures) + joint_fits_html(paper, report, pictures) +
          claims_html(paper, report, pictures) + provenance_html(report),
      pages_of(report, Place::paper_page));
}

}  // namespace reachlab::verify
