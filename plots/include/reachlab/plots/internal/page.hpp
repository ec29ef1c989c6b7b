#pragma once

#include <string>
#include <string_view>
#include <vector>

// Pieces of a page that is one file and needs no network. Arguments are text, and are escaped,
// unless their name says html.
namespace reachlab::plots {

struct Link {
  std::string text;
  std::string address;
};

/// Its side menu lists `neighbours`, and then the body's <h2> headings. The search box finds
/// headings, captions and table rows, and whole elements that have an id and a `data-search` name.
std::string page(std::string_view title, std::string_view body_html,
                 const std::vector<Link>& neighbours);
std::string page(std::string_view title, std::string_view body_html);

std::string link_html(const Link& link);

/// A TeX formula, which the page typesets.
std::string formula_html(std::string_view tex);

/// A picture with its caption. Given an address, the page loads that file and does not hold the
/// SVG.
struct Illustration {
  std::string_view svg;
  std::string_view description;
  std::string_view caption_html;
  std::string_view address = {};
};
std::string figure_html(const Illustration& illustration);

std::string table_html(const std::vector<std::string>& header,
                       const std::vector<std::vector<std::string>>& rows_html);

}  // namespace reachlab::plots
