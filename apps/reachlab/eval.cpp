#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/output_folder.hpp>

#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/eval_table.hpp"
#include "verify/eval/figure.hpp"
#include "verify/papers/papers.hpp"

namespace reachlab::cli {
namespace {

namespace fs = std::filesystem;
using verify::EvalTable;
using verify::Formula;

std::string eval_help(const verify::Formulas& formulas) {
  std::string help;
  std::string paper;
  for (const Formula& formula : formulas.all) {
    if (formula.paper != paper) {
      help += fmt::format("{}Formulas of {}:\n", paper.empty() ? "" : "\n", formula.paper);
      paper = formula.paper;
    }
    help += fmt::format("  {:26}{}\n", formula.name, formula.meaning);
  }
  return help + R"(
Examples:
  reachlab eval p1 --noise 0.1,0.2 --target-size 0.05
  reachlab eval interference --separation 0:180:181 --rho 0.2,0.7,1 --plot q.svg
  reachlab eval trials-to-target --noise-deg 4 --target-radius 3 --rotation 10 --format csv
  reachlab eval single-target-turn --unit-width 15,23,40 --separation -180:180:73 --plot turn.svg
  reachlab eval rate-variance --exploration 5,10 --drive 0:120:13)";
}

std::string picture_format(const fs::path& file) {
  std::string format = file.extension().string().erase(0, 1);
  if (std::ranges::count(plots::figure_formats, format) == 0) {
    throw InvalidArgument("--plot", fmt::format("'{}'", file.string()),
                          "a file name that ends in .svg, .png or .pdf");
  }
  return format;
}

// The script and the data have a name of their own, so that they do not meet a user's NAME.csv,
// such as the one that this command's output was sent to.
std::string sources_name(const fs::path& file) { return file.stem().string() + ".plot"; }

plots::Destination plot_destination(const Program& program, const fs::path& file) {
  const std::string name = sources_name(file);
  plots::Destination destination{.folder = file.has_parent_path() ? file.parent_path() : ".",
                                 .files = {file.filename().string(), name + ".gp", name + ".csv"},
                                 .force = program.force()};
  // The first release kept no list of its plots. They are known by their script and their dates.
  const fs::path script = destination.folder / (name + ".gp");
  const auto as_old_as_script = [&](const std::string& each) {
    const fs::path path = destination.folder / each;
    return !fs::exists(path) ||
           std::chrono::abs(fs::last_write_time(path) - fs::last_write_time(script)) <=
               plots::written_together;
  };
  if (plots::is_our_script(script) && std::ranges::all_of(destination.files, as_old_as_script)) {
    destination.known_as_ours = destination.files;
  }
  return destination;
}

void save_plot(const EvalTable& table, const fs::path& file,
               const plots::Destination& destination) {
  plots::OutputFolder output(destination);
  const std::string format = picture_format(file);
  const std::string name = sources_name(file);
  plots::write_sources(figure_of(table), output.staging(), name, format);
  fs::rename(plots::draw(output.staging(), name, format), output.staging() / file.filename());
  output.commit();
}

ExitStatus explain_missing(const Program& program, const EvalTable& table) {
  if (const std::string range = range_text(table); !range.empty()) {
    program.warn("warning: " + range);
  }
  if (const std::string failures = failures_text(table); !failures.empty()) {
    program.warn(failures);
    return failed;
  }
  if (const std::string absences = absences_text(table); !absences.empty()) {
    program.warn("note: " + absences);
  }
  return fine;
}

struct EvalRequest {
  verify::Formulas formulas;
  std::vector<std::string> words;
  verify::Given given;
  std::string format = "table";
  std::optional<std::string> plot;
};

ExitStatus run_eval(const Program& program, const EvalRequest& request) {
  const auto& [formulas, words, given, format, plot] = request;
  if (words.size() != 1) {
    throw InvalidArgument(
        words.empty()
            ? "name a formula; 'reachlab eval --help' lists them"
            : fmt::format(
                  "unexpected argument '{}'; name one formula, and write lists without spaces",
                  words[1]));
  }
  const Formula& formula = formulas.find(words[0], given);
  if (plot) {
    picture_format(*plot);
    check_plottable(formula, given);
    program.caution(plots::check_destination(plot_destination(program, *plot)));
  }
  const EvalTable table = evaluate(formula, given, progress_line());
  for (const std::string& note : unused_by(formula, given)) {
    program.warn("note: " + note);
  }
  if (format == "table") {
    print_aligned(table);
  } else {
    (format == "csv" ? print_csv : print_json)(table);
  }
  const ExitStatus status = explain_missing(program, table);
  if (plot) {
    save_plot(table, *plot, plot_destination(program, *plot));
  }
  return status;
}

}  // namespace

Subcommand eval_command(Program& program) {
  const auto request = std::make_shared<EvalRequest>();
  Command flags =
      program.flags().command("eval", "Evaluate a formula over lists and ranges of parameters");
  flags.words("formula", request->words, "See Formulas below");
  flags.option("--format", "NAME", "table (default), csv or json",
               [request](const std::string& text) {
                 if (text != "table" && text != "csv" && text != "json") {
                   throw InvalidArgument("--format", "'" + text + "'", "table, csv or json");
                 }
                 request->format = text;
               });
  flags.option("--plot", "FILE", "Also draw the values, as .svg, .png or .pdf",
               [request](const std::string& text) { request->plot = text; });
  add_each_papers_formulas(request->formulas);
  flags.parameters(request->given, request->formulas.papers);
  flags.examples(eval_help(request->formulas));
  return {flags, [&program, request] { return run_eval(program, *request); }};
}

}  // namespace reachlab::cli
