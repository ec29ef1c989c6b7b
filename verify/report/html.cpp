#include "verify/report/html.hpp"

#include <fmt/ranges.h>
#include <reachlab/core/version.hpp>
#include <reachlab/verify/result.hpp>

namespace reachlab::verify {

std::string badge(std::string_view name) {
  return fmt::format(R"(<span class="badge {0}">{0}</span>)", name);
}

std::string unbroken(const std::string& text) {
  return fmt::format(R"(<span class="number">{}</span>)", escape_html(text));
}

std::string paragraph(std::string_view text, std::string_view style) {
  const std::string attribute = style.empty() ? "" : fmt::format(" class=\"{}\"", style);
  return text.empty() ? "" : fmt::format("<p{}>{}</p>\n", attribute, escape_html(text));
}

std::string place_in_paper(const Claim& claim) {
  const std::size_t comma = claim.source.find(", ");
  const bool from_paper = claim.source.starts_with(claim.paper->name);
  return from_paper && comma != std::string::npos ? claim.source.substr(comma + 2) : claim.source;
}

std::string link_to(const Claim& claim) { return plots::link_html({claim.title, "#" + claim.id}); }

std::string citation_html(const Paper& paper) {
  if (paper.doi.empty()) {
    return escape_html(paper.citation);
  }
  return fmt::format("{} {}", escape_html(paper.citation),
                     plots::link_html({"doi:" + paper.doi, "https://doi.org/" + paper.doi}));
}

std::vector<plots::Link> pages_of(const Report& report, Place place) {
  const std::string top = place == Place::article ? "" : "../";
  std::vector<plots::Link> links{{"Summary", top + "index.html"}};
  if (place == Place::article) {
    links.front().address = "#top";  // a mailed copy may have another name
  }
  for (const Paper* paper : papers_in(report)) {
    links.push_back({paper->name, top + page_of(*paper)});
  }
  return links;
}

std::string provenance_html(const Report& report) {
  const std::string command = command_for(selection_text(report), report);
  return fmt::format("<p class=\"faint\">Written by reachlab {}, with {}</p>\n", version(),
                     command.empty() ? fmt::format("seed {}", report.settings.seed)
                                     : "<code>" + escape_html(command) + "</code>");
}

std::string alerts_html(const Sources& results, const Report& report, const Pictures& pictures) {
  std::string html;
  if (!pictures.failure.empty()) {
    html += paragraph("Figures are missing: " + pictures.failure, "alert");
  }
  for (const Result* result : results) {
    if (const std::string alarm = alarm_about(*result, report.settings); !alarm.empty()) {
      html += fmt::format("<p class=\"alert\">Failed: {}. {}</p>\n", link_to(*result->claim),
                          escape_html(alarm));
    }
  }
  return html;
}

std::string picture_html(const std::string& name, const Pictures& pictures, Place place) {
  const Picture* const picture = pictures.find(name);
  if (picture == nullptr) {
    return {};
  }
  std::string caption = escape_html(picture->caption);
  std::string address;
  if (place == Place::paper_page) {
    const std::string path = "../" + picture->path;
    address = path.ends_with(".pdf") ? "" : path;
    caption += fmt::format(" <span class=\"files\">{} · {} · {}</span>",
                           plots::link_html({"Picture", path}),
                           plots::link_html({"Data", "../figures/" + name + ".csv"}),
                           plots::link_html({"Script", "../figures/" + name + ".gp"}));
  }
  return plots::figure_html(
      {.svg = picture->svg,
       .description = picture->title.empty() ? picture->caption : picture->title,
       .caption_html = caption,
       .address = address});
}

std::string conclusion_html(const Conclusion& conclusion, const Pictures& pictures, Place place) {
  std::vector<std::string> links;
  for (const Result* result : conclusion.sources) {
    const Claim& claim = *result->claim;
    links.push_back(fmt::format(R"({0}&nbsp;<a class="badge {1}" href="#{2}" title="{3}">{1}</a>)",
                                escape_html(place_in_paper(claim)), status_of(*result), claim.id,
                                escape_html(claim.title)));
  }
  return fmt::format(
      "<section class=\"finding\" id=\"{}\"><div>\n<h3>{}</h3>\n{}<p class=\"faint\">{}: {}</p>\n"
      "</div>{}</section>\n",
      conclusion.figure_name(), escape_html(conclusion.highlight->heading),
      paragraph(conclusion.highlight->text(conclusion.sources)),
      escape_html(conclusion.paper->name), fmt::join(links, " · "),
      picture_html(conclusion.figure_name(), pictures, place));
}

std::string style_html() {
  constexpr std::string_view style{
#include "pages.inc"
  };
  return fmt::format("<style>\n{}</style>\n", style);
}

}  // namespace reachlab::verify
