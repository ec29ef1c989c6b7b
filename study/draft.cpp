#include "study/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/version.hpp>
#include <reachlab/plots/internal/page.hpp>
#include <reachlab/plots/internal/text.hpp>
#include <reachlab/sim/machine.hpp>

namespace reachlab::study {

using plots::escape_html;

void Draft::warning(const std::string& text, std::string_view ending) {
  report_.warnings.push_back(text);
  alert(fmt::format("Warning: {}{}", text, ending));
}

void Draft::file(std::string name, std::string text) {
  layout_.files.emplace_back(std::move(name), std::move(text));
}

void Draft::heading(std::string_view text) {
  html(fmt::format("<h2>{}</h2>\n", escape_html(text)));
}

void Draft::paragraph(std::string_view text) {
  html(fmt::format("<p>{}</p>\n", escape_html(text)));
}

void Draft::alert(std::string_view text) {
  html(fmt::format("<p class=\"alert\">{}</p>\n", escape_html(text)));
}

void Draft::listing(std::string_view title, std::string_view text) {
  html(fmt::format("<details><summary>{}</summary><pre class=\"scroll\">{}</pre></details>\n",
                   escape_html(title), escape_html(text)));
}

void Draft::table(const std::vector<std::string>& header, TextRows rows) {
  for (std::vector<std::string>& row : rows) {
    std::ranges::transform(row, row.begin(), escape_html);
  }
  html(plots::table_html(header, rows));
}

void Draft::table_and_brief(const TextRows& rows, std::size_t most_in_brief) {
  table(rows.front(), {rows.begin() + 1, rows.end()});
  const std::size_t kept = std::min(rows.size() - 1, most_in_brief) + 1;
  brief({.rows = {rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(kept)}});
  brief({kept < rows.size() ? fmt::format("and {} more, on the page\n\n", rows.size() - kept)
                            : "\n"});
}

void Draft::definitions(const std::vector<std::pair<std::string, std::string>>& terms) {
  html("<dl>\n");
  for (const auto& [term, meaning] : terms) {
    html(fmt::format("<dt>{}</dt><dd>{}</dd>\n", escape_html(term), escape_html(meaning)));
  }
  html("</dl>\n");
}

void Draft::figure(std::string name, plots::Figure figure) {
  report_.figures.push_back({.name = std::move(name), .figure = std::move(figure)});
  layout_.passages.emplace_back();
}

void Draft::repeatable(const std::string& command, const std::string& settings) {
  file(settings_name, settings);
  heading("To repeat this");
  paragraph(command);
  listing(settings_name, settings);
}

Report Draft::finish(std::string title, const Json& summary) && {
  report_.title = std::move(title);
  report_.summary = summary.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
  report_.layout = std::make_shared<const Layout>(std::move(layout_));
  return std::move(report_);
}

Json provenance(std::uint64_t seed) {
  return {{"format", 1}, {"version", version()}, {"seed", seed}, {"simd", sim::simd_name()}};
}

}  // namespace reachlab::study
