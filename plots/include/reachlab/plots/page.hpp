#pragma once

#include <string>
#include <string_view>
#include <vector>

// Pieces of a page that is one file and needs no network. Arguments are text, and are escaped,
// unless their name says html.
namespace reachlab::plots {

std::string page(std::string_view title, std::string_view body_html);

/// A TeX formula, which the page typesets.
std::string formula_html(std::string_view tex);

std::string picture_html(std::string_view svg, std::string_view description);

std::string table_html(const std::vector<std::string>& header,
                       const std::vector<std::vector<std::string>>& rows_html);

}  // namespace reachlab::plots
