#include "study/fit/group.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/fit/files.hpp"
#include "study/fit/free_run.hpp"
#include "study/fit/page.hpp"
#include "study/fit/reading.hpp"
#include "study/fit/table_flags.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study {
namespace fitting {
namespace {

std::vector<ModelRef> models_named(const std::vector<std::string>& lists, const Models& known) {
  std::vector<ModelRef> models;
  for (const std::string& list : lists) {
    for (const std::string_view name : split(list, ',')) {
      const ModelRef model =
          require_model(known, table::trimmed(name), &KnownModel::fitted, "--model");
      if (std::ranges::count(models, model) == 0) {
        models.push_back(model);
      }
    }
  }
  if (models.empty()) {
    throw InvalidArgument(fmt::format("name one or more models with --model: {}",
                                      fmt::join(names_of(known, &KnownModel::fitted), ", ")));
  }
  return models;
}

void check_files_are_named(const TrialFiles& files) {
  if (files.paths.empty()) {
    throw InvalidArgument("name one or more trial tables: reachlab fit FILE... --model NAME");
  }
}

void read_also_for(fit::Teacher teacher, table::Options& options) {
  options.needs_reward = options.needs_reward || has_reward(teacher);
  options.needs_cursor = options.needs_cursor || has_cursor(teacher);
}

TrialData data_of(const table::TrialTable& table) {
  TrialData data{.notes = table.notes, .warnings = table.warnings};
  for (const table::Person& person : table.people) {
    data.subjects.push_back(
        {.name = person.name, .trials = person.trials_to_fit(), .problem = person.problem});
  }
  return data;
}

void brief_results(const Results& results, std::span<const Recovery> recoveries, Draft& draft) {
  brief_reading(results.table, draft);
  draft.brief({.rows = comparison_rows(results)});
  for (std::size_t model = 0; model < recoveries.size() && recoveries.size() > 1; ++model) {
    draft.brief(
        {fmt::format("BIC chose {} for {} of its {} simulations.\n", results.models[model]->name,
                     recoveries[model].chosen[model], recoveries[model].people.size())});
  }
}

}  // namespace

FitPlan::FitPlan(TrialFiles files, std::vector<std::string> models, GroupFitOptions options)
    : files_(std::move(files)), names_(std::move(models)), options_(std::move(options)) {
  check_files_are_named(files_);
  check_count("the number of simulations", static_cast<double>(options_.simulations), 0,
              most_simulations);
  models_ = models_named(names_, options_.models);
  reading_ = options_of(files_);
  for (const ModelRef& model : models_) {
    read_also_for(model->teacher, reading_);
  }
  table_ = std::make_shared<const table::TrialTable>(
      table::read_table(files_.paths, reading_, files_.held));
}

Contents FitPlan::contents() const {
  Contents contents{
      .files = {"fits.csv", "parameters.csv", "predictions.csv"},
      .figures = {"group", "free-run", "schedule", "comparison", "person-[0-9]*"},
      .optional_files = {"recovery.csv", "confusion.csv", "strays.csv", "free_run.csv"},
      .inputs = files_.paths};
  for (const ModelRef& model : models_) {
    for (const char* const kind : {"parameters", "generalization", "recovery", "processes"}) {
      contents.figures.push_back(fmt::format("{}-{}", kind, model->name));
    }
  }
  if (options_.simulations > 0) {
    contents.files = joined(contents.files, {"recovery.csv", "confusion.csv"});
  }
  if (std::ranges::count(models_, fit::Teacher::cursor, &KnownModel::teacher) > 0) {
    contents.files.emplace_back("free_run.csv");
  }
  if (!table_->strays.empty()) {
    contents.files.emplace_back("strays.csv");
  }
  return contents;
}

std::shared_ptr<const Results> FitPlan::fit_all() const {
  // Results refer to their table, so the two are kept together.
  const auto both =
      std::make_shared<const std::pair<std::shared_ptr<const table::TrialTable>, Results>>(
          table_, fit_everyone(*table_, models_, options_.seed, options_.progress));
  const Results& results = both->second;
  const auto fitted = [](const Outcome& outcome) { return outcome.fit.has_value(); };
  if (std::ranges::none_of(results.outcomes,
                           [&](const auto& row) { return std::ranges::any_of(row, fitted); })) {
    throw InvalidArgument("no one can be fitted; " + failures_of(results).front());
  }
  return {both, &results};
}

FitPlan::Done FitPlan::run() const {
  const std::shared_ptr<const Results> kept = fit_all();
  const Results& results = *kept;
  const std::vector<Recovery> recoveries =
      options_.simulations > 0
          ? recover(results, options_.simulations, options_.seed, options_.progress)
          : std::vector<Recovery>();

  Draft draft(contents());
  add_fit_tables(kept, draft);
  if (!recoveries.empty()) {
    add_recovery_tables(results, recoveries, draft);
  }
  Json settings{{"files", files_.paths}, {"model", names_}};
  settings.update(flags_json(files_));
  settings.update({{"simulations", options_.simulations}, {"show", options_.shown}});
  Json summary = provenance(options_.seed);
  summary["settings"] = settings;
  summary.update(summary_of(results, recoveries));

  describe_answer(results, recoveries, draft);
  describe_free_run(kept, draft);
  describe_reading(*table_, reading_, draft);
  describe_group(results, draft);
  describe_recovery(results, recoveries, draft);
  describe_people(results, options_.shown, draft);
  draft.heading("Settings");
  draft.listing(fmt::format("Seed {}, and these flags", options_.seed),
                settings.dump(1, ' ', false, Json::error_handler_t::replace));
  brief_results(results, recoveries, draft);
  return {.results = kept,
          .report = std::move(draft).finish("Models fitted to your trials", summary)};
}

}  // namespace fitting

TrialData read_trials(const TrialFiles& files, fit::Teacher teacher) {
  fitting::check_files_are_named(files);
  table::Options options = fitting::options_of(files);
  fitting::read_also_for(teacher, options);
  return fitting::data_of(table::read_table(files.paths, options, files.held));
}

GroupFit fit_group(const TrialFiles& files, const std::vector<std::string>& models,
                   const GroupFitOptions& options) {
  fitting::FitPlan::Done done = fitting::FitPlan(files, models, options).run();
  GroupFit group{.data = fitting::data_of(done.results->table), .report = std::move(done.report)};
  for (const std::vector<fitting::Outcome>& row : done.results->outcomes) {
    std::ranges::transform(row, std::back_inserter(group.fits.emplace_back()),
                           &fitting::Outcome::fit);
  }
  return group;
}

}  // namespace reachlab::study
