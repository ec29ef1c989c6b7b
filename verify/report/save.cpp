#include "verify/report/save.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <reachlab/core/internal/progress_meter.hpp>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "verify/report/documents.hpp"
#include "verify/report/figures.hpp"

namespace reachlab::verify {
namespace {

namespace fs = std::filesystem;

// Returns gnuplot's first error. One bad figure does not cost the others theirs, but once gnuplot
// has hung, no more time is spent on it.
std::string draw_batch(const std::vector<std::string>& names, const fs::path& folder,
                       const std::string& format, std::atomic<bool>& hung) {
  const auto error_of = [&](const std::vector<std::string>& some) -> std::string {
    try {
      if (!hung) {
        plots::draw_each(folder, some, format);
      }
      return {};
    } catch (const plots::GnuplotHung& error) {
      hung = true;
      return error.what();
    } catch (const plots::GnuplotError& error) {
      return error.what();
    }
  };
  std::string together = error_of(names);
  if (together.empty() || hung) {
    return together;
  }
  std::string failure;
  for (const std::string& name : names) {
    const std::string error = error_of({name});
    failure = failure.empty() ? error : failure;
  }
  return failure;
}

std::string draw_files(const std::vector<plots::NamedFigure>& figures, const fs::path& folder,
                       const Saving& saving) {
  const std::vector<std::string>& formats = saving.formats;
  constexpr std::size_t batch = 16;
  std::set<std::string> needed(formats.begin(), formats.end());
  needed.insert("svg");  // for the pages, whether or not its file is wanted
  std::vector<std::string> failures((figures.size() + batch - 1) / batch);
  std::atomic<bool> hung = false;
  ProgressMeter progress(saving.progress, "drawing", static_cast<double>(failures.size()));
  tbb::parallel_for(std::size_t{0}, failures.size(), [&](std::size_t i) {
    std::vector<std::string> names;
    for (std::size_t k = i * batch; k < std::min((i + 1) * batch, figures.size()); ++k) {
      plots::write_sources(figures[k].figure, folder, figures[k].name, formats.front());
      names.push_back(figures[k].name);
    }
    for (const std::string& format : needed) {
      failures[i] = failures[i].empty() ? draw_batch(names, folder, format, hung) : failures[i];
    }
    progress.advance(1);
  });
  std::erase(failures, "");
  return failures.empty() ? "" : failures.front();
}

Pictures draw_all(const Report& report, const fs::path& folder, const Saving& saving) {
  const std::vector<std::string>& formats = saving.formats;
  fs::create_directory(folder / "figures");
  const std::vector<plots::NamedFigure> figures = figures_of(report);
  Pictures pictures{.failure = draw_files(figures, folder / "figures", saving)};
  for (const auto& [name, figure] : figures) {
    const std::string path = "figures/" + name + "." + formats.front();
    const fs::path svg = folder / "figures" / (name + ".svg");
    if (fs::exists(svg) && fs::exists(folder / path)) {
      pictures.drawn[name] = {.path = path,
                              .svg = plots::read_file(svg),
                              .title = figure.title,
                              .caption = figure.caption};
    }
    if (std::ranges::count(formats, "svg") == 0) {
      fs::remove(svg);
    }
  }
  return pictures;
}

}  // namespace

plots::Destination report_destination(const Catalogue& catalogue,
                                      const std::vector<const Claim*>& claims,
                                      const fs::path& folder, const Saving& saving) {
  const std::vector<std::string>& formats = saving.formats;
  check_count("the number of figure formats", static_cast<double>(formats.size()), 1);
  for (const std::string& format : formats) {
    if (std::ranges::count(plots::figure_formats, format) == 0) {
      throw InvalidArgument("--figure-format", fmt::format("'{}'", format), "svg, png or pdf");
    }
  }
  std::vector<std::string> files{"index.html", "report.json"};
  const auto add_figure = [&](const std::string& name) {
    files.insert(files.end(), {"figures/" + name + ".gp", "figures/" + name + ".csv"});
    for (const std::string& format : formats) {
      files.push_back(fmt::format("figures/{}.{}", name, format));
    }
  };
  for (const Claim* claim : claims) {
    add_figure(claim->id);
    add_figure(readings_figure_name(*claim));
    if (!claim->readings.shared_by.empty()) {
      add_figure(JointFit{.readings = {claim->readings.shared_by}}.id());
    }
  }
  for (const Paper* paper : catalogue.papers()) {
    files.push_back(page_of(*paper));
    for (const Highlight& highlight : paper->highlights) {
      add_figure(Conclusion{.highlight = &highlight}.figure_name());
    }
  }
  return {.folder = folder, .files = files, .force = saving.force};
}

plots::Destination report_destination(const Report& report, const fs::path& folder,
                                      const Saving& saving) {
  std::vector<const Claim*> claims(report.results.size());
  std::ranges::transform(report.results, claims.begin(), &Result::claim);
  return report_destination(report.catalogue, claims, folder, saving);
}

std::string save(const Report& report, const fs::path& folder, const Saving& saving) {
  plots::OutputFolder output(report_destination(report, folder, saving));
  const Pictures pictures = draw_all(report, output.staging(), saving);
  plots::write_file(output.staging() / "report.json", report_json(report, pictures));
  plots::write_file(output.staging() / "index.html", article(report, pictures));
  fs::create_directory(output.staging() / "papers");
  for (const Paper* paper : papers_in(report)) {
    plots::write_file(output.staging() / page_of(*paper), paper_page(*paper, report, pictures));
  }
  output.commit_replacing_last();
  return pictures.failure;
}

}  // namespace reachlab::verify
