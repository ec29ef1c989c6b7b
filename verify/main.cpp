#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <reachlab/cli/output_folder.hpp>
#include <reachlab/cli/program.hpp>
#include <reachlab/cli/streams.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/draw.hpp>

#include "verify/catalogue.hpp"
#include "verify/gate.hpp"
#include "verify/report/console.hpp"
#include "verify/report/save.hpp"

namespace reachlab::verify {
namespace {

constexpr double calibration_resolution = 0.1;

constexpr std::string_view usage = R"(Commands:
  all                     check everything, print the findings and write the report
  GROUP-OR-CLAIM...       check only these; with parameters, the theory checks at those
  list [GROUP...]         name the claims
  explain CLAIM           statement, derivation in brief, method and source
  calibrate [GROUP...]    are the p-values uniform over many seeds?

Examples:
  verify all
  verify all --strict
  verify all --quick --out /tmp/report --figure-format svg,png
  verify p1 --noise 0.05 --target-size 0.02
  verify stationary --reward smooth --smoothing 0.02,0.05
  verify explain interference.critical-width

Exit status: 0 fine, 1 a check failed or the run could not finish, 2 bad usage or input.)";

struct Request {
  std::vector<std::string> words;
  Settings settings;
  std::optional<double> resolution;
  std::string folder = "report";
  std::vector<std::string> formats{"svg"};
  std::uint64_t seeds = 100;
  bool table = false;
};

std::vector<std::string> parse_formats(const std::string& text) {
  const std::vector<std::string> known(plots::figure_formats.begin(), plots::figure_formats.end());
  std::vector<std::string> formats;
  for (const std::string_view format : cli::split(text, ',')) {
    if (std::ranges::count(known, format) == 0) {
      throw InvalidArgument("--figure-format", fmt::format("'{}'", format), "svg, png or pdf");
    }
    formats.emplace_back(format);
  }
  return formats;
}

void declare(cli::Command flags, Request& request) {
  flags.words("command", request.words, "See Commands below");
  flags.toggle("--quick", request.settings.quick, "Fewer samples: a resolution of 5%");
  flags.toggle("--strict", request.settings.strict,
               "Also exit with 1 if a theory claim is inconclusive, or if a published claim's "
               "finding or value is not the one on record");
  flags.toggle("--table", request.table,
               "Print a row for each claim, as is done anyway when the output is piped");
  flags.option("--resolution", "X",
               "The smallest relative error that a theory check must catch (default 0.01)",
               [&](const std::string& text) {
                 request.resolution = cli::parse_number("--resolution", text);
                 check_between("--resolution", *request.resolution, 0.001, 0.2);
               });
  flags.option("--out", "DIR", "Folder for the report (default: report)",
               [&](const std::string& text) { request.folder = text; });
  flags.option("--figure-format", "LIST", "Any of svg,png,pdf (default: svg)",
               [&](const std::string& text) { request.formats = parse_formats(text); });
  flags.count("--seeds", request.seeds, 10, 1e6, "For calibrate: how many seeds (default 100)");
  flags.parameters(request.settings.given);
  flags.examples(std::string(usage));
}

cli::ExitStatus check_claims(const cli::Program& program, Request& request) {
  const std::vector<const Claim*> claims = select_claims(request.words);
  request.settings.given.check_smoothing_has_a_use();
  const cli::Destination destination{.folder = request.folder,
                                     .files = report_files(claims, request.formats),
                                     .force = program.force()};
  cli::check_destination(destination);
  request.settings.resolution =
      request.resolution.value_or(request.settings.quick ? quick_resolution : usual_resolution);
  const Report report = run_claims(claims, request.settings);
  print_verdicts(report, request.table || isatty(STDOUT_FILENO) == 0);
  const std::string failure = save_report(report, destination, request.formats);
  cli::print("Report: {}\n", (std::filesystem::path(request.folder) / "index.html").string());
  if (!failure.empty()) {
    program.warn(failure + ". The numbers are saved; figures are missing.");
  }
  const bool calm = std::ranges::all_of(report.results, [&](const Result& result) {
    return alarm_about(result, report.settings).empty();
  });
  return failure.empty() && calm ? cli::fine : cli::failed;
}

cli::ExitStatus dispatch(const cli::Program& program, Request& request) {
  if (request.words.empty()) {
    throw InvalidArgument("name what to check: try 'verify all', 'verify list' or 'verify --help'");
  }
  request.settings.seed = program.seed();
  const std::string& command = request.words.front();
  if (command != "list" && command != "explain" && command != "calibrate") {
    return check_claims(program, request);
  }
  if (!request.settings.given.empty()) {
    throw InvalidArgument(fmt::format("'verify {}' takes no parameters", command));
  }
  std::vector<std::string> names(request.words.begin() + 1, request.words.end());
  if (names.empty() && command == "explain") {
    throw InvalidArgument("name a claim to explain; 'verify list' shows them");
  }
  const std::vector<const Claim*> claims = names.empty() ? all_claims() : select_claims(names);
  if (command == "calibrate") {
    request.settings.resolution = request.resolution.value_or(calibration_resolution);
    const std::vector<Calibration> rows = calibrate(claims, request.settings, request.seeds);
    print_calibration(rows);
    return std::ranges::all_of(rows, &Calibration::uniform) ? cli::fine : cli::failed;
  }
  if (command == "list") {
    print_list(claims);
    return cli::fine;
  }
  for (const Claim* claim : claims) {
    cli::print("{}", claim == claims.front() ? "" : "\n\n");
    print_explanation(*claim);
  }
  return cli::fine;
}

}  // namespace
}  // namespace reachlab::verify

int main(int count, char** arguments) {
  reachlab::cli::Program program(
      "verify", "Checks closed forms against simulation, and published claims against both.");
  reachlab::verify::Request request;
  reachlab::verify::declare(program.flags(), request);
  return program.run(count, arguments,
                     [&] { return reachlab::verify::dispatch(program, request); });
}
