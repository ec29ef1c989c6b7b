#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/output_folder.hpp>
#include <reachlab/verify/result.hpp>

#include "apps/cli/program.hpp"
#include "apps/cli/streams.hpp"
#include "apps/cli/terminal.hpp"
#include "apps/verify/console.hpp"
#include "flags/verify.hpp"
#include "verify/papers/papers.hpp"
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
  Catalogue catalogue = published_catalogue();
  std::vector<std::string> words;
  flags::VerifyFlags asked;
  Settings settings;
  std::string folder = "report";
  Saving saving;
  std::uint64_t seeds = 100;
  bool table = false;
};

void declare(cli::Command flags, Request& request) {
  flags.words("command", request.words, "See Commands below");
  request.asked.declare(flags, request.catalogue);
  flags.toggle("--table", request.table,
               "Print a row for each claim, as is done anyway when the output is piped");
  flags.option("--out", "DIR", "Folder for the report (default: report)",
               [&](const std::string& text) { request.folder = text; });
  flags.option("--figure-format", "LIST", "Any of svg,png,pdf (default: svg)",
               [&](const std::string& text) {
                 const std::vector<std::string_view> formats = split(text, ',');
                 request.saving.formats.assign(formats.begin(), formats.end());
               });
  flags.count("--seeds", request.seeds, 10, 1e6, "For calibrate: how many seeds (default 100)");
  flags.examples(std::string(usage));
}

// A first word that names nothing may be a misspelt command.
void check_first_word(const Request& request) {
  std::vector<std::string> known{"all"};
  std::ranges::transform(request.catalogue.groups(), std::back_inserter(known), &Group::name);
  std::ranges::transform(request.catalogue.claims(), std::back_inserter(known), &Claim::id);
  known.insert(known.end(), {"list", "explain", "calibrate"});
  if (std::ranges::count(known, request.words.front()) == 0) {
    refuse_unknown("claim or group", request.words.front(), known);
  }
}

cli::ExitStatus run_claims(const cli::Program& program, Request& request) {
  const std::vector<const Claim*> claims = request.catalogue.select(request.words);
  check_each_has_a_use(request.settings.given);
  program.caution(plots::check_destination(
      report_destination(request.catalogue, claims, request.folder, request.saving)));
  const Report report = run(request.catalogue, request.settings, request.words);
  print_verdicts(report, request.table || isatty(STDOUT_FILENO) == 0);
  const std::string failure = save(report, request.folder, request.saving);
  cli::print("Report: {}\n", (std::filesystem::path(request.folder) / "index.html").string());
  if (!failure.empty()) {
    program.warn(failure + ". The numbers are saved; figures are missing.");
  }
  return failure.empty() && report.calm() ? cli::fine : cli::failed;
}

cli::ExitStatus dispatch(const cli::Program& program, Request& request) {
  if (request.words.empty()) {
    throw InvalidArgument("name what to check: try 'verify all', 'verify list' or 'verify --help'");
  }
  request.settings = request.asked.resolved();
  request.settings.seed = program.seed().value_or(default_seed);
  request.settings.progress = request.saving.progress = cli::progress_line();
  request.settings.early_result = print_early;
  request.saving.force = program.force();
  check_first_word(request);
  const std::string& command = request.words.front();
  if (command != "list" && command != "explain" && command != "calibrate") {
    return run_claims(program, request);
  }
  if (!request.settings.given.empty()) {
    throw InvalidArgument(fmt::format("'verify {}' takes no parameters", command));
  }
  std::vector<std::string> names(request.words.begin() + 1, request.words.end());
  if (names.empty() && command == "explain") {
    throw InvalidArgument("name a claim to explain; 'verify list' shows them");
  }
  const std::vector<const Claim*> claims =
      names.empty() ? request.catalogue.claims() : request.catalogue.select(names);
  if (command == "calibrate") {
    request.settings.resolution = request.asked.resolution.value_or(calibration_resolution);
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
