#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/plots/internal/page.hpp>
#include <reachlab/plots/internal/text.hpp>

#include "verify/report/documents.hpp"
#include "verify/report/wording.hpp"

// Pieces of the report's pages.
namespace reachlab::verify {

using plots::escape_html;
using TableRows = std::vector<std::vector<std::string>>;

/// Where a piece goes. The article holds its pictures, so that it can be mailed alone; a paper's
/// page loads them from the figures' folder.
enum class Place { article, paper_page };

std::string badge(std::string_view name);
std::string unbroken(const std::string& text);
std::string paragraph(std::string_view text, std::string_view style = {});

/// "Fig 7D" from "Author et al. 2020, Fig 7D".
std::string place_in_paper(const Claim& claim);

/// To the claim's place on the same page.
std::string link_to(const Claim& claim);
std::string citation_html(const Paper& paper);

/// The links at the top of the side menu.
std::vector<plots::Link> pages_of(const Report& report, Place place);

/// The version, the seed and any parameters of the user's.
std::string provenance_html(const Report& report);
std::string alerts_html(const Sources& results, const Report& report, const Pictures& pictures);

/// Empty if it was not drawn.
std::string picture_html(const std::string& name, const Pictures& pictures, Place place);

std::string conclusion_html(const Conclusion& conclusion, const Pictures& pictures, Place place);

/// A tile for each of a paper's figures, in figure_grid.cpp.
std::string figure_grid_html(const Sources& results, const Catalogue& catalogue);
std::string_view sign_of(Finding finding);
/// "Fig S2", or "Text and equations".
std::string first_figure_of(const Claim& claim);

/// All about one claim, in claim_section.cpp.
std::string claim_html(const Result& result, const Report& report, const Pictures& pictures);

/// Those of pages.css, which only the report's pages need.
std::string style_html();

}  // namespace reachlab::verify
