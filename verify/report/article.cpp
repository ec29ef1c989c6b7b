// index.html: the conclusions, for a reader who has nothing else.
#include "verify/report/html.hpp"

namespace reachlab::verify {
namespace {

struct Column {
  std::string name;
  std::function<std::string(const Result&)> html;
  bool named_on_phone = false;  // where a row becomes a block, and has no header above it
};

// Each row is the target of index.html#CLAIM.
std::string claims_table(const Sources& results, const std::vector<Column>& columns) {
  std::string html = "<div class=\"scroll\"><table class=\"claims\">\n<thead><tr>";
  for (const Column& column : columns) {
    html += "<th>" + column.name + "</th>";
  }
  html += "</tr></thead>\n<tbody>\n";
  for (const Result* result : results) {
    const Claim& claim = *result->claim;
    html += fmt::format(R"html(<tr id="{}" data-search="{} ({})">)html", claim.id,
                        escape_html(claim.title), status_of(*result));
    for (const Column& column : columns) {
      html += fmt::format("<td{}>{}</td>",
                          column.named_on_phone ? " data-name=\"" + column.name + '"' : "",
                          column.html(*result));
    }
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string title_cell(const Result& result) {
  const Claim& claim = *result.claim;
  return plots::link_html({claim.title, page_of(*claim.paper) + "#" + claim.id});
}

std::string status_cell(const Result& result) { return badge(status_of(result)); }

Sources those_of(const Sources& results, const std::function<bool(const Result*)>& wanted) {
  Sources chosen;
  std::ranges::copy_if(results, std::back_inserter(chosen), wanted);
  return chosen;
}

bool is_published(const Result* result) { return result->claim->published(); }
bool is_erratum(const Result* result) {
  return result->finding == Finding::erratum || result->finding == Finding::holds_corrected;
}

std::string papers_html(const Report& report, const Sources& all) {
  const Preface& preface = report.catalogue.preface();
  std::string items;
  for (const Paper* paper : papers_in(report)) {
    items +=
        fmt::format("<li><b>{}.</b> {}</li>\n", plots::link_html({paper->name, page_of(*paper)}),
                    paper->gist.empty() ? "Each claim's figure, method and numbers."
                                        : escape_html(paper->gist));
  }
  const std::string readings = fmt::format(
      "<p>Where a paper leaves something open, such as a parameter, we try each reasonable "
      "<em>reading</em>. {}</p>\n",
      escape_html(preface.readings));
  return paragraph(preface.introduction) + "<ul>\n" + items + "</ul>\n" +
         (std::ranges::any_of(all, is_published) ? readings : "");
}

std::string conclusions_html(const Report& report, const Pictures& pictures) {
  std::string html;
  for (const Conclusion& conclusion : conclusions_of(report)) {
    html += conclusion_html(conclusion, pictures, Place::article);
  }
  // A few claims are their own story, and their figures are light enough to go along.
  constexpr std::size_t few = 8;
  constexpr std::size_t light = 120'000;
  for (const Result& result : report.results) {
    const Claim& claim = *result.claim;
    const std::string readings = readings_figure_name(claim);
    const std::string name = pictures.find(readings) != nullptr ? readings : figure_name(claim);
    if (const Picture* const picture = pictures.find(name); report.results.size() <= few) {
      html +=
          fmt::format("<section class=\"finding\"><div><h3>{} {}</h3>\n{}{}</div>{}</section>\n",
                      escape_html(claim.title), status_cell(result),
                      paragraph(statement_text(claim)), paragraph(outcome_text(result)),
                      picture != nullptr && picture->svg.size() < light
                          ? picture_html(name, pictures, Place::article)
                          : "");
    }
  }
  return html.empty() ? "" : "<h2 id=\"findings\">What we found</h2>\n" + html;
}

std::string tally_html(const Report& report) {
  std::string header = "<th>Finding</th>";
  std::vector<std::pair<std::string, Sources>> columns;
  for (const Paper* paper : papers_in(report)) {
    if (Sources results = results_about(*paper, report.results);
        std::ranges::any_of(results, is_published)) {
      columns.emplace_back(escape_html(paper->name.substr(0, paper->name.find(' '))),
                           std::move(results));
      header += fmt::format("<th>{}</th>", columns.back().first);
    }
  }
  std::string rows;
  for (const Finding finding : all_findings) {
    std::string cells;
    for (const auto& [name, results] : columns) {
      cells += fmt::format("<td data-name=\"{}\">{}</td>", name,
                           std::ranges::count(results, std::optional(finding), &Result::finding));
    }
    if (std::ranges::count(report.results, std::optional(finding), &Result::finding) > 0) {
      rows += fmt::format("<tr><td>{}&nbsp;{}</td>{}<td>{}</td></tr>\n", sign_of(finding),
                          badge(name_of(finding)), cells, escape_html(meaning_of(finding)));
    }
  }
  return fmt::format(
      "<table class=\"claims "
      "tally\">\n<thead><tr>{}<th>Meaning</th></tr></thead>\n<tbody>\n{}</tbody></table>\n",
      header, rows);
}

std::string grid_html(const Report& report) {
  std::string html;
  for (const Paper* paper : papers_in(report)) {
    const std::string grid =
        figure_grid_html(results_about(*paper, report.results), report.catalogue);
    html += grid.empty() ? "" : fmt::format("<h3>{}</h3>\n{}", escape_html(paper->name), grid);
  }
  return html.empty() ? ""
                      : "<h2 id=\"figures\">Does each figure reproduce?</h2>\n<p>Each small square "
                        "is one claim that a paper makes about a figure. A tile has the colour of "
                        "its least favourable claim.</p>\n" +
                            html + "<h3>The claims, counted</h3>\n" + tally_html(report);
}

std::string errata_html(const Sources& all, const Preface& preface) {
  const Sources errata = those_of(all, is_erratum);
  const auto where = [](const Result& result) { return escape_html(result.claim->source); };
  const auto comment = [](const Result& result) {
    const Claim& claim = *result.claim;
    return result.finding == Finding::erratum
               ? escape_html(claim.reason)
               : status_cell(result) + " " + escape_html(claim.correction);
  };
  const std::size_t first_sentence = std::min(preface.errata.find('.'), preface.errata.size());
  const std::string caveat =
      fmt::format("<p><b>{}</b>{}</p>\n", escape_html(preface.errata.substr(0, first_sentence)),
                  escape_html(preface.errata.substr(first_sentence)));
  return errata.empty()
             ? ""
             : "<h2 id=\"errata\">Errata</h2>\n" + caveat +
                   claims_table(
                       errata,
                       {{"Claim", title_cell}, {"Where", where}, {"What we find", comment}});
}

std::string theory_html(const Sources& all, const Report& report) {
  const Sources theory = those_of(all, std::not_fn(is_published));
  const auto paper = [](const Result& result) { return unbroken(result.claim->paper->name); };
  const auto resolution = [](const Result& result) {
    constexpr double tiny = 1e-4;
    const std::optional<double> coarsest = result.resolution();
    return coarsest && *coarsest < tiny ? "under 0.01%" : resolution_text(coarsest);
  };
  const auto count = [](const Result& result) {
    return std::to_string(result.evidence.comparisons.size());
  };
  const std::string& independence = report.catalogue.preface().independence;
  return theory.empty() ? ""
                        : fmt::format(
                              "<h2 id=\"theory\">{} formulas against simulation</h2>\n<p>{}A "
                              "formula passes only if they agree at every point, and an error of "
                              "{} would have shown.</p>\n{}",
                              are_the_users(theory) ? "Your" : "Our",
                              independence.empty() ? "" : escape_html(independence) + " ",
                              resolution_text(report.settings.resolution),
                              claims_table(theory, {{"Formula for", title_cell},
                                                    {"Model", paper},
                                                    {"Points", count, true},
                                                    {"Would catch an error of", resolution, true},
                                                    {"Verdict", status_cell}}));
}

std::string published_html(const Report& report) {
  const auto says = [](const Result& result) {
    return escape_html(
        fmt::format("{} ({})", result.claim->statement, place_in_paper(*result.claim)));
  };
  const auto ours = [](const Result& result) { return escape_html(outcome_text(result)); };
  std::string html;
  for (const Paper* paper : papers_in(report)) {
    Sources results = those_of(results_about(*paper, report.results), [](const Result* result) {
      return is_published(result) && !is_erratum(result);
    });
    std::ranges::stable_sort(results, {}, [](const Result* each) { return each->claim->weight; });
    if (!results.empty()) {
      html += fmt::format("<details><summary>{}: {}</summary>\n{}</details>\n",
                          escape_html(paper->name), counted(results.size(), "claim"),
                          claims_table(results, {{"Claim", title_cell},
                                                 {"The paper says", says, true},
                                                 {"We find", ours, true},
                                                 {"Finding", status_cell}}));
    }
  }
  return html.empty() ? ""
                      : "<div class=\"on-screen\"><h2 id=\"claims\">Every published "
                        "claim</h2>\n<p>Main results come first, and any errata are above.</p>\n" +
                            html + "</div>\n";
}

std::string method_html(const Report& report, const Sources& all) {
  std::string html = "<h2 id=\"method\">Method and limits</h2>\n";
  if (std::ranges::any_of(all, is_published)) {
    const std::string& copies = report.catalogue.preface().copies;
    html +=
        paragraph(copies + (copies.empty() ? "" : " ") +
                  "A claim is run under each reading, and is contradicted only if all fail. "
                  "Numbers and pictures are for the likeliest reading, unless they say otherwise.");
  }
  html += fmt::format(
      "<p>The chance that sampling alone makes anything here fail or differ is about 1 in {:.0f}. "
      "The links to each claim's figure, method and data need the report's whole folder.</p>\n",
      1 / false_alarm_budget);
  for (const std::string& line : left_out_text(report)) {
    html += paragraph(line, "faint");
  }
  html += "<ul>\n";
  for (const Paper* paper : papers_in(report)) {
    html += paper->citation.empty() ? "" : "<li>" + citation_html(*paper) + "</li>\n";
  }
  return html + "</ul>\n" + provenance_html(report);
}

}  // namespace

std::string article(const Report& report, const Pictures& pictures) {
  Sources all(report.results.size());
  std::ranges::transform(report.results, all.begin(), [](const Result& each) { return &each; });
  const Preface& preface = report.catalogue.preface();
  const std::string title = std::ranges::any_of(all, is_published)
                                ? preface.title
                                : "Do the formulas agree with simulation?";
  return plots::page(title,
                     style_html() + fmt::format("<h1 id=\"top\">{}</h1>\n", escape_html(title)) +
                         paragraph(preface.subtitle, "faint") + alerts_html(all, report, pictures) +
                         paragraph(summary_text(all), "answer") +
                         paragraph(scope_text(report), "alert") + papers_html(report, all) +
                         conclusions_html(report, pictures) + grid_html(report) +
                         errata_html(all, preface) + theory_html(all, report) +
                         published_html(report) + method_html(report, all),
                     pages_of(report, Place::article));
}

}  // namespace reachlab::verify
