#include "lab/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <reachlab/cli/terminal.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/version.hpp>
#include <reachlab/plots/draw.hpp>
#include <reachlab/plots/files.hpp>
#include <reachlab/plots/page.hpp>
#include <reachlab/plots/text.hpp>
#include <reachlab/sim/machine.hpp>

namespace reachlab::lab {

using plots::escape_html;

void Output::write(const std::string& name, std::string_view bytes) const {
  plots::write_file(path_for(name), bytes);
}

void Output::write_json(const std::string& name, const Json& json) const {
  write(name, json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n');
}

void Output::heading(std::string_view text) {
  body_ += fmt::format("<h2>{}</h2>\n", escape_html(text));
}

void Output::paragraph(std::string_view text) {
  body_ += fmt::format("<p>{}</p>\n", escape_html(text));
}

void Output::alert(std::string_view text) {
  body_ += fmt::format("<p class=\"alert\">{}</p>\n", escape_html(text));
}

void Output::listing(std::string_view title, std::string_view text) {
  body_ += fmt::format("<details><summary>{}</summary><pre class=\"scroll\">{}</pre></details>\n",
                       escape_html(title), escape_html(text));
}

void Output::table(const std::vector<std::string>& header,
                   std::vector<std::vector<std::string>> rows) {
  for (std::vector<std::string>& row : rows) {
    std::ranges::transform(row, row.begin(), escape_html);
  }
  body_ += plots::table_html(header, rows);
}

void Output::table_and_print(const std::vector<std::vector<std::string>>& rows,
                             std::size_t most_printed) {
  table(rows.front(), {rows.begin() + 1, rows.end()});
  std::vector<std::vector<cli::Cell>> cells;
  for (std::size_t row = 0; row < rows.size() && row <= most_printed; ++row) {
    cells.emplace_back(rows[row].size());
    std::ranges::transform(rows[row], cells.back().begin(),
                           [](const std::string& text) { return cli::Cell{text}; });
  }
  cli::print_table(cells);
  cli::print("{}\n", cells.size() < rows.size()
                         ? fmt::format("and {} more, on the page\n", rows.size() - cells.size())
                         : "");
}

void Output::definitions(const std::vector<std::pair<std::string, std::string>>& terms) {
  body_ += "<dl>\n";
  for (const auto& [term, meaning] : terms) {
    body_ += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escape_html(term), escape_html(meaning));
  }
  body_ += "</dl>\n";
}

void Output::figure(const std::string& name, const plots::Figure& figure) {
  const std::filesystem::path figures = path_for("figures");
  std::filesystem::create_directory(figures);
  plots::write_sources(figure, figures, name);
  try {
    if (!gnuplot_hung_) {
      body_ += plots::figure_html({.svg = plots::read_file(plots::draw(figures, name, "svg")),
                                   .description = figure.title,
                                   .caption_html = escape_html(figure.caption)});
      return;
    }
  } catch (const plots::GnuplotError& error) {
    gnuplot_failure_ = error.what();
    gnuplot_hung_ = dynamic_cast<const plots::GnuplotHung*>(&error) != nullptr;
  }
  alert("A figure is missing: " + gnuplot_failure_);
}

cli::ExitStatus Output::finish(const cli::Program& program, const std::string& title) {
  write("index.html",
        plots::page(
            title,
            fmt::format(
                "<h1>{}</h1>\n<p class=\"answer\">{}</p>\n{}<p class=\"faint\">reachlab {}</p>\n",
                escape_html(title), boost::replace_all_copy(escape_html(answer_), "\n", "<br><br>"),
                body_, version())));
  folder_.commit_replacing_last();
  for (const std::string_view paragraph : cli::split(answer_, '\n')) {
    cli::print("{}\n", cli::wrapped(paragraph, 0));
  }
  cli::print("Page: {}\n", (destination_ / "index.html").string());
  if (gnuplot_failure_.empty()) {
    return cli::fine;
  }
  program.warn(gnuplot_failure_ + ". The numbers are saved; figures are missing.");
  return cli::failed;
}

Json provenance(std::uint64_t seed) {
  return {{"format", 1}, {"version", version()}, {"seed", seed}, {"simd", sim::simd_name()}};
}

void add_out_flag(cli::Command& flags, std::string& folder) {
  flags.option("--out", "DIR", "Folder for the results (required)",
               [&](const std::string& text) { folder = text; });
}

cli::Destination destination_for(const cli::Program& program, const std::string& folder,
                                 const Contents& contents) {
  if (folder.empty()) {
    throw InvalidArgument("name a folder for the results with --out DIR");
  }
  cli::Destination destination{.folder = folder,
                               .files = contents.files,
                               .optional_files = contents.optional_files,
                               .force = program.force()};
  destination.files.insert(destination.files.end(), {"index.html", "summary.json"});
  for (const std::string& figure : contents.figures) {
    for (const char* const ending : {"svg", "gp", "csv"}) {
      destination.patterns.push_back(fmt::format("figures/{}.{}", figure, ending));
    }
  }
  cli::check_destination(destination);
  return destination;
}

std::string number_cell(double value) { return std::isnan(value) ? "" : to_text(value); }

}  // namespace reachlab::lab
