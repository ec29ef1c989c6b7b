#include <reachlab/plots/internal/page.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <charconv>
#include <reachlab/plots/internal/text.hpp>

#include "assets.hpp"

namespace reachlab::plots {
namespace {

constexpr std::string_view formula_start = R"(<div class="formula">)";

std::string base64(std::string_view bytes) {
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

// KaTeX's style sheet, with the fonts that we embed inlined and the others dropped.
std::string katex_style() {
  std::string_view rest = asset("katex.min.css");
  std::string style;
  for (std::size_t at = rest.find("@font-face"); at != std::string_view::npos;
       at = rest.find("@font-face")) {
    const std::string_view face = rest.substr(at, rest.find('}', at) + 1 - at);
    const std::size_t source = face.find("src:");
    const std::size_t name = face.find("KaTeX_", source);
    const std::string_view font = asset(face.substr(name, face.find(".woff2", name) + 6 - name));
    style += rest.substr(0, at);
    if (!font.empty()) {
      style += fmt::format("{}src:url(data:font/woff2;base64,{}){}", face.substr(0, source),
                           base64(font), face.substr(face.find_first_of(";}", source)));
    }
    rest.remove_prefix(at + face.size());
  }
  return style.append(rest);
}

std::string typesetter_html() {
  return fmt::format(
      "<!--\n{}-->\n<style>{}</style>\n<script>{}</script>\n"
      "<script>for (const each of document.querySelectorAll('.formula'))\n"
      "  katex.render(each.textContent, each, {{displayMode: true, throwOnError: "
      "false}});</script>\n",
      asset("katex-licence.txt"), katex_style(), asset("katex.min.js"));
}

// Gives each <h2> an id if it has none, and returns links to them.
std::string link_headings(std::string& html) {
  std::string links;
  int count = 0;
  for (std::size_t at = html.find("<h2"); at != std::string::npos; at = html.find("<h2", at + 1)) {
    constexpr std::string_view named = "<h2 id=\"";
    if (html.compare(at, named.size(), named) != 0) {
      html.insert(at + 3, fmt::format(" id=\"part-{}\"", ++count));
    }
    const std::size_t id = at + named.size();
    const std::size_t text = html.find('>', id) + 1;
    links +=
        fmt::format("<li><a href=\"#{}\">{}</a></li>\n", html.substr(id, html.find('"', id) - id),
                    html.substr(text, html.find('<', text) - text));
  }
  return links;
}

std::string menu_html(const std::vector<Link>& neighbours, std::string_view headings_html) {
  std::string pages;
  for (const Link& link : neighbours) {
    pages += fmt::format("<li>{}</li>\n", link_html(link));
  }
  return fmt::format(
      "<nav id=\"menu\" aria-label=\"Menu\">\n<input id=\"search\" type=\"search\" "
      "placeholder=\"Search\" aria-label=\"Search\">\n<ul id=\"found\" aria-live=\"polite\"></ul>\n"
      "<details open><summary>Menu</summary>\n<ul "
      "class=\"pages\">{}</ul>\n<ul>\n{}</ul></details>\n"
      "</nav>\n",
      pages, headings_html);
}

// An attribute of the SVG's outermost element, or 0.
int size_of(std::string_view svg, std::string_view attribute) {
  int size = 0;
  if (const std::size_t at = svg.find(attribute); at != std::string_view::npos) {
    svg.remove_prefix(std::min(at + attribute.size() + 2, svg.size()));
    std::from_chars(svg.data(), svg.data() + svg.size(), size);
  }
  return size;
}

std::string embedded(std::string_view svg) { return "data:image/svg+xml;base64," + base64(svg); }

}  // namespace

std::string page(std::string_view title, std::string_view body_html,
                 const std::vector<Link>& neighbours) {
  const bool has_formulas = body_html.find(formula_start) != std::string_view::npos;
  std::string body(body_html);
  const std::string menu = menu_html(neighbours, link_headings(body));
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n{}<main>\n{}</main>\n"
      "{}<script id=\"navigation\">\n{}</script>\n</body>\n</html>\n",
      escape_html(title), asset("page.css"), menu, body, has_formulas ? typesetter_html() : "",
      asset("page.js"));
}

std::string page(std::string_view title, std::string_view body_html) {
  return page(title, body_html, {});
}

std::string link_html(const Link& link) {
  return fmt::format("<a href=\"{}\">{}</a>", escape_html(link.address), escape_html(link.text));
}

std::string formula_html(std::string_view tex) {
  return fmt::format("{}{}</div>\n", formula_start, escape_html(tex));
}

std::string figure_html(const Illustration& illustration) {
  const int width = size_of(illustration.svg, "width");
  // On a phone a wide picture scrolls, because its text could not be read if it shrank further.
  return fmt::format(
      "<figure><div class=\"scroll\"><img alt=\"{}\" width=\"{}\" height=\"{}\" "
      "style=\"--least:{}px\" src=\"{}\"></div>\n<figcaption>{}</figcaption></figure>\n",
      escape_html(illustration.description), width, size_of(illustration.svg, "height"),
      width * 11 / 20,
      illustration.address.empty() ? embedded(illustration.svg) : escape_html(illustration.address),
      illustration.caption_html);
}

std::string table_html(const std::vector<std::string>& header,
                       const std::vector<std::vector<std::string>>& rows_html) {
  std::string html = "<div class=\"scroll\"><table>\n<thead><tr>";
  for (const std::string& name : header) {
    html += "<th>" + escape_html(name) + "</th>";
  }
  html += "</tr></thead>\n<tbody>\n";
  for (const std::vector<std::string>& row : rows_html) {
    html += fmt::format("<tr><td>{}</td></tr>\n", fmt::join(row, "</td><td>"));
  }
  return html + "</tbody></table></div>\n";
}

}  // namespace reachlab::plots
