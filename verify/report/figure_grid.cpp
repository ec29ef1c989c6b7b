// Answers "does Fig 7 reproduce?": a tile for each figure, and on it a mark for each claim.
#include <array>
#include <cctype>
#include <map>
#include <reachlab/core/internal/values.hpp>

#include "verify/report/html.hpp"

namespace reachlab::verify {
namespace {

struct Shade {
  std::string_view status;
  std::string_view answer;
  std::string_view sign;  // colour alone would not do in print, or for the colour-blind
};

// A tile takes the first of these that any of its claims has. A slip, a vague word or a lack of
// data says less about a figure than a result that turns on the reading.
constexpr std::array<Shade, 10> gravest_first{
    {{"fail", "failed", "!"},
     {"contradicted", "contradicted", "×"},
     {"depends-on-reading", "depends on the reading", "?"},
     {"undecided", "undecided", "…"},
     {"erratum", "misprinted", "e"},
     {"approximate", "approximate", "≈"},
     {"not-testable", "untestable", "–"},
     {"calibrated", "calibrated", "c"},
     {"holds-corrected", "yes, mended", "✓"},
     {"holds", "yes", "✓"}}};

const Shade& shade_of(const Result* result) {
  return *std::ranges::find(gravest_first, status_of(*result), &Shade::status);
}

// Whether it is in the supplement, and its number.
using FigureNumber = std::pair<bool, int>;
constexpr FigureNumber text_and_equations{true, 1000};

// From "Figs 3A, 4A and S6; Eq. 2".
std::set<FigureNumber> figures_of(const Claim& claim) {
  const std::string place = place_in_paper(claim);
  std::set<FigureNumber> figures;
  bool in_list = false;
  for (const std::string_view word : split(place, ' ')) {
    const bool supplement = word.starts_with('S');
    const std::string number(word.substr(supplement ? 1 : 0));
    if (in_list && !number.empty() && std::isdigit(static_cast<unsigned char>(number[0])) != 0) {
      figures.emplace(supplement, std::stoi(number));
      in_list = !word.ends_with(';') && !word.ends_with(')');
    } else {
      in_list = word.ends_with("Fig") || word.ends_with("Figs") || (in_list && word == "and");
    }
  }
  return figures.empty() ? std::set{text_and_equations} : figures;
}

std::string figure_label(const FigureNumber& figure) {
  return figure == text_and_equations
             ? "Text and equations"
             : fmt::format("Fig {}{}", figure.first ? "S" : "", figure.second);
}

// The results are in order, the gravest last.
std::string answer_for(const FigureNumber& figure, const Sources& results,
                       const Catalogue& catalogue) {
  const auto all = std::ranges::count_if(catalogue.claims(), [&](const Claim* claim) {
    return claim->published() && claim->paper == results.front()->claim->paper &&
           figures_of(*claim).contains(figure);
  });
  if (std::ssize(results) < all) {
    return fmt::format("{} of {} checked", results.size(), all);
  }
  const Shade& gravest = shade_of(results.back());
  const bool hides_erratum =
      results.back()->finding != Finding::erratum &&
      std::ranges::count(results, std::optional(Finding::erratum), &Result::finding) > 0;
  return fmt::format("{}{}{}", shade_of(results.front()).sign == gravest.sign ? "" : "partly ",
                     gravest.answer, hides_erratum ? "; errata" : "");
}

std::string tile_html(const FigureNumber& figure, Sources results, const Catalogue& catalogue) {
  std::ranges::stable_sort(results, std::greater(),
                           [](const Result* result) { return &shade_of(result); });
  std::string marks;
  for (const Result* result : results) {
    marks +=
        fmt::format(R"(<a class="{0}" href="#{1}" title="{2}: {0}">{3}</a>)", status_of(*result),
                    result->claim->id, escape_html(result->claim->title), shade_of(result).sign);
  }
  return fmt::format(
      R"(<div class="tile {}{}"><b>{}</b><span>{}</span><span class="marks">{}</span></div>)"
      "\n",
      status_of(*results.back()), figure == text_and_equations ? " wide" : "", figure_label(figure),
      answer_for(figure, results, catalogue), marks);
}

}  // namespace

std::string first_figure_of(const Claim& claim) { return figure_label(*figures_of(claim).begin()); }

std::string_view sign_of(Finding finding) {
  return std::ranges::find(gravest_first, name_of(finding), &Shade::status)->sign;
}

std::string figure_grid_html(const Sources& results, const Catalogue& catalogue) {
  std::map<FigureNumber, Sources> by_figure;
  for (const Result* result : results) {
    if (result->claim->published()) {
      for (const FigureNumber& figure : figures_of(*result->claim)) {
        by_figure[figure].push_back(result);
      }
    }
  }
  std::string tiles;
  for (const auto& [figure, claims] : by_figure) {
    tiles += tile_html(figure, claims, catalogue);
  }
  return tiles.empty() ? "" : fmt::format("<div class=\"grid\">\n{}</div>\n", tiles);
}

}  // namespace reachlab::verify
