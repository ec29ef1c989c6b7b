#include <reachlab/study/report.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/version.hpp>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/plots/internal/output_folder.hpp>
#include <reachlab/plots/internal/page.hpp>
#include <reachlab/plots/internal/text.hpp>

#include "study/draft.hpp"

namespace reachlab::study {
namespace {

namespace fs = std::filesystem;

bool runs_own_settings(const Contents& contents, const fs::path& folder) {
  std::error_code absent;
  return contents.source && fs::equivalent(*contents.source, folder / settings_name, absent);
}

plots::Destination destination_of(const Contents& contents, const fs::path& folder, bool force) {
  for (const std::string& input : contents.inputs) {
    const auto is_input = [&](const std::string& name) {
      std::error_code absent;
      return fs::equivalent(input, folder / name, absent);
    };
    if (std::ranges::any_of(contents.files, is_input) ||
        std::ranges::any_of(contents.optional_files, is_input)) {
      throw InvalidArgument(input + " would be overwritten by the results; name another --out");
    }
  }
  plots::Destination destination{.folder = folder,
                                 .files = contents.files,
                                 .optional_files = contents.optional_files,
                                 .force = force};
  destination.files.insert(destination.files.end(), {"index.html", "summary.json"});
  if (contents.source && !runs_own_settings(contents, folder)) {
    destination.files.emplace_back(settings_name);
  }
  for (const std::string& input : contents.inputs) {
    std::error_code unrelated;
    destination.read_from.push_back(fs::relative(input, folder, unrelated).parent_path());
  }
  for (const auto& [name, text] : contents.held) {
    const fs::path path = fs::path(name).lexically_normal();
    if (path.is_absolute() || path.string().starts_with("..") ||
        std::ranges::count(destination.files, name) > 0) {
      throw InvalidArgument("the held file", "'" + name + "'",
                            "within the folder, and named unlike any result");
    }
    destination.files.push_back(name);
  }
  for (const std::string& figure : contents.figures) {
    for (const char* const ending : {"svg", "gp", "csv"}) {
      destination.patterns.push_back(fmt::format("figures/{}.{}", figure, ending));
    }
  }
  return destination;
}

// One bad figure does not cost the others theirs, but once gnuplot has hung it is not tried again.
class Easel {
 public:
  explicit Easel(fs::path folder) : folder_(std::move(folder)) {}

  std::string html_of(const NamedFigure& named) {
    fs::create_directory(folder_);
    plots::write_sources(named.figure, folder_, named.name);
    try {
      if (!hung_) {
        return plots::figure_html({.svg = plots::read_file(plots::draw(folder_, named.name, "svg")),
                                   .description = named.figure.title,
                                   .caption_html = plots::escape_html(named.figure.caption)});
      }
    } catch (const plots::GnuplotError& error) {
      failure_ = error.what();
      hung_ = dynamic_cast<const plots::GnuplotHung*>(&error) != nullptr;
    }
    return fmt::format("<p class=\"alert\">A figure is missing: {}</p>\n",
                       plots::escape_html(failure_));
  }

  const std::string& failure() const { return failure_; }

 private:
  fs::path folder_;
  std::string failure_;
  bool hung_ = false;
};

std::string page_of(const Report& report, Easel& easel) {
  const std::vector<std::string>& passages = report.layout->passages;
  std::string body;
  for (std::size_t i = 0; i < std::max(passages.size(), report.figures.size()); ++i) {
    body += i < passages.size() ? passages[i] : "";
    body += i < report.figures.size() ? easel.html_of(report.figures[i]) : "";
  }
  return plots::page(
      report.title,
      fmt::format("<h1>{}</h1>\n<p class=\"answer\">{}</p>\n{}<p class=\"faint\">reachlab {}</p>\n",
                  plots::escape_html(report.title),
                  boost::replace_all_copy(plots::escape_html(report.answer), "\n", "<br><br>"),
                  body, version()));
}

}  // namespace

const plots::Table& Report::table(std::string_view name) const {
  const auto found = std::ranges::find(tables, name, &plots::Table::name);
  if (found == tables.end()) {
    std::vector<std::string> names(tables.size());
    std::ranges::transform(tables, names.begin(), &plots::Table::name);
    throw InvalidArgument("the table", fmt::format("'{}'", name),
                          fmt::format("one of this report's: {}", fmt::join(names, ", ")));
  }
  return *found;
}

std::vector<std::string> check_destination(const Contents& contents, const fs::path& folder,
                                           bool force) {
  return plots::check_destination(destination_of(contents, folder, force));
}

std::string save(const Report& report, const fs::path& folder, bool force) {
  if (!report.layout) {
    throw InvalidArgument(
        "the report to save is empty; it must come from a call such as simulate()");
  }
  const Layout& layout = *report.layout;
  plots::OutputFolder output(destination_of(layout.contents, folder, force));
  for (const plots::Table& table : report.tables) {
    plots::write_csv(table, output.staging());
  }
  for (const auto& [name, text] : layout.files) {
    if (name != settings_name || !runs_own_settings(layout.contents, folder)) {
      plots::write_file(output.staging() / name, text);
    }
  }
  for (const auto& [name, text] : layout.contents.held) {
    fs::create_directories((output.staging() / name).parent_path());
    plots::write_file(output.staging() / name, text);
  }
  plots::write_file(output.staging() / "summary.json", report.summary);
  Easel easel(output.staging() / "figures");
  plots::write_file(output.staging() / "index.html", page_of(report, easel));
  output.commit_replacing_last();
  return easel.failure();
}

}  // namespace reachlab::study
