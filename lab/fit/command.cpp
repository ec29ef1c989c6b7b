#include "lab/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/cli/terminal.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/experiment/document.hpp"
#include "lab/fit/files.hpp"
#include "lab/fit/page.hpp"
#include "lab/fit/reading.hpp"
#include "lab/fit/table_flags.hpp"
#include "lab/table/cells.hpp"

namespace reachlab::lab {
namespace fitting {
namespace {

constexpr std::uint64_t default_simulations = 100;

struct Request {
  std::vector<std::string> files;
  std::vector<std::string> models;
  TableFlags table;
  bool recover = false;
  std::uint64_t simulations = 0;
  std::uint64_t shown = 50;
  std::string folder;
};

std::string model_list() {
  std::vector<std::string_view> names(fit::all_models.size());
  std::ranges::transform(fit::all_models, names.begin(), fit::name_of);
  return fmt::format("{}", fmt::join(names, ", "));
}

std::vector<fit::Model> models_of(const Request& request) {
  std::vector<fit::Model> models;
  for (const std::string& list : request.models) {
    for (const std::string_view name : cli::split(list, ',')) {
      const auto* const found =
          std::ranges::find(fit::all_models, table::trimmed(name), fit::name_of);
      if (found == fit::all_models.end()) {
        throw InvalidArgument("--model", table::in_quotes(name), "one of " + model_list());
      }
      if (std::ranges::count(models, *found) == 0) {
        models.push_back(*found);
      }
    }
  }
  if (models.empty()) {
    throw InvalidArgument("name one or more models with --model: " + model_list());
  }
  return models;
}

table::Options options_of(const Request& request, const std::vector<fit::Model>& models) {
  table::Options options = request.table.options();
  options.needs_reward = std::ranges::any_of(models, fit::learns_from_reward);
  options.needs_cursor = std::ranges::any_of(models, fit::learns_from_cursor);
  return options;
}

// By the names of the flags.
Json settings_json(const Request& request, std::uint64_t simulations) {
  Json settings{{"files", request.files}, {"model", request.models}};
  settings.update(request.table.json());
  settings.update({{"simulations", simulations}, {"show", request.shown}});
  return settings;
}

void check_something_fitted(const Results& results) {
  const auto fitted = [](const Outcome& outcome) { return outcome.fit.has_value(); };
  if (std::ranges::none_of(results.outcomes,
                           [&](const auto& row) { return std::ranges::any_of(row, fitted); })) {
    throw InvalidArgument("no one can be fitted; " + failures_of(results).front());
  }
}

cli::Destination checked_destination(const cli::Program& program, const Request& request,
                                     const std::vector<fit::Model>& models, bool has_strays) {
  Contents contents{.files = {"fits.csv", "parameters.csv", "predictions.csv"},
                    .figures = {"group", "schedule", "comparison", "person-[0-9]*"},
                    .optional_files = {"recovery.csv", "confusion.csv", "strays.csv"}};
  for (const fit::Model model : models) {
    for (const char* const kind : {"parameters", "generalization", "recovery"}) {
      contents.figures.push_back(fmt::format("{}-{}", kind, fit::name_of(model)));
    }
  }
  // Not even --force lets a table be replaced by its own results.
  for (const std::string& name : joined(contents.files, contents.optional_files)) {
    for (const std::string& file : request.files) {
      std::error_code absent;
      if (std::filesystem::equivalent(file, std::filesystem::path(request.folder) / name, absent)) {
        throw InvalidArgument(file + " would be overwritten by the results; name another --out");
      }
    }
  }
  if (request.recover || request.simulations > 0) {
    contents.files = joined(contents.files, {"recovery.csv", "confusion.csv"});
  }
  if (has_strays) {
    contents.files.emplace_back("strays.csv");
  }
  return destination_for(program, request.folder, contents);
}

void print_results(const Results& results, std::span<const Recovery> recoveries) {
  print_reading(results.table);
  std::vector<std::vector<cli::Cell>> cells;
  for (const std::vector<std::string>& row : comparison_rows(results)) {
    cells.emplace_back();
    std::ranges::transform(row, std::back_inserter(cells.back()),
                           [](const std::string& text) { return cli::Cell{text}; });
  }
  cli::print_table(cells);
  for (std::size_t model = 0; model < recoveries.size() && recoveries.size() > 1; ++model) {
    cli::print("BIC chose {} for {} of its {} simulations.\n", fit::name_of(results.models[model]),
               recoveries[model].chosen[model], recoveries[model].people.size());
  }
}

cli::ExitStatus run(const cli::Program& program, const Request& request) {
  if (request.files.empty()) {
    throw InvalidArgument("name one or more trial tables: reachlab fit FILE... --model NAME");
  }
  const std::vector<fit::Model> models = models_of(request);
  const table::Options options = options_of(request, models);
  const table::TrialTable read = table::read_table(request.files, options);
  const cli::Destination destination =
      checked_destination(program, request, models, !read.strays.empty());

  const auto warn = [&](const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
      program.warn("warning: " + warning);
    }
  };
  warn(read.warnings);
  const std::uint64_t seed = program.seed();
  const Results results = fit_everyone(read, models, seed);
  check_something_fitted(results);
  warn(failures_of(results));
  const std::uint64_t simulations =
      request.recover && request.simulations == 0 ? default_simulations : request.simulations;
  const std::vector<Recovery> recoveries =
      simulations > 0 ? recover(results, simulations, seed) : std::vector<Recovery>();

  Output output(destination);
  write_fits(results, output);
  if (!recoveries.empty()) {
    write_recovery(results, recoveries, output);
  }
  Json summary = provenance(seed);
  summary["settings"] = settings_json(request, simulations);
  summary.update(summary_of(results, recoveries));
  output.write_json("summary.json", summary);
  describe_answer(results, output);
  describe_reading(read, options, output);
  describe_group(results, output);
  describe_recovery(results, recoveries, output);
  describe_people(results, request.shown, output);
  output.heading("Settings");
  output.listing(fmt::format("Seed {}, and these flags", seed),
                 summary["settings"].dump(1, ' ', false, Json::error_handler_t::replace));
  print_results(results, recoveries);
  return output.finish(program, "Models fitted to your trials");
}

}  // namespace
}  // namespace fitting

Subcommand fit_command(cli::Program& program) {
  const auto request = std::make_shared<fitting::Request>();
  cli::Command flags = program.flags().command("fit", "Fit models to people's trial tables");
  flags.words("FILE", request->files, "Tables with a row for each trial: text, .xlsx or zip");
  flags.repeated("--model", "NAMES", request->models, "One or more of the models below (required)");
  add_out_flag(flags, request->folder);
  request->table.declare(flags);
  flags.toggle("--recover", request->recover,
               "Simulate the fitted models on the same trials, and fit again");
  flags.count("--simulations", request->simulations, 1, 10'000,
              "How often --recover simulates each model (default 100); implies it");
  flags.count("--show", request->shown, 0, 2000,
              "People who get a figure on the page (default 50)");
  flags.examples(fmt::format(R"(Models: {}
Roles:  subject, block, trial, target_angle, hand_angle, rotation, clamp, clamped, fb_visible,
        reward, trial_kind, excluded_by_authors, hand_x, hand_y, target_x, target_y, start_x,
        start_y, and those of the OpenMotor format; see docs/tables.md

Examples:
  reachlab fit pilot/trials.csv --model static,reward,reward-motor-noise --recover --out fitted
  reachlab fit all.csv --model population --column subject=group+id --where phase!=practice --out a
  reachlab fit book.xlsx --model population --wide 'p*' --empty-rotation clamp --out w
  reachlab fit s*.txt --model reward --subject-from-file --no-header --column hand_angle=2 \
    --column reward=3 --radians hand_angle --out b)",
                             fitting::model_list()));
  return {flags, [&program, request] { return fitting::run(program, *request); }};
}

}  // namespace reachlab::lab
