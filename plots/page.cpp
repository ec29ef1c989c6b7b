#include <reachlab/plots/page.hpp>

#include <fmt/format.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <reachlab/plots/text.hpp>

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

}  // namespace

std::string page(std::string_view title, std::string_view body_html) {
  const bool has_formulas = body_html.find(formula_start) != std::string_view::npos;
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<main>\n{}</main>\n{}</body>\n</"
      "html>\n",
      escape_html(title), asset("page.css"), body_html, has_formulas ? typesetter_html() : "");
}

std::string formula_html(std::string_view tex) {
  return fmt::format("{}{}</div>\n", formula_start, escape_html(tex));
}

std::string picture_html(std::string_view svg, std::string_view description) {
  return fmt::format("<img alt=\"{}\" src=\"data:image/svg+xml;base64,{}\">\n",
                     escape_html(description), base64(svg));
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
