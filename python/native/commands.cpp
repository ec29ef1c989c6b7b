#include "python/native/commands.hpp"

#include "flags/design.hpp"
#include "flags/fit.hpp"
#include "flags/power.hpp"
#include "flags/run.hpp"
#include "flags/verify.hpp"
#include "study/design/design.hpp"
#include "study/experiment/input_files.hpp"
#include "study/fit/group.hpp"
#include "study/power/power.hpp"
#include "study/simulate/simulation.hpp"
#include "study/sweep/run.hpp"
#include "verify/papers/papers.hpp"

namespace reachlab::python {
namespace {

study::RunOptions run_options(const Context& context) {
  return {.seed = context.seed, .progress = context.progress};
}

study::SweepResults measure_with_checkpoint(study::SweepPlan& plan, const std::string& folder,
                                            const Context& context) {
  const study::SweepPlan::Resumed resumed = plan.resume(folder, false);
  context.warn(resumed.warnings);
  plan.measure_into(folder, 0, resumed.pending);
  study::SweepResults results = plan.finished();
  plan.leave();
  return results;
}

}  // namespace

Outcome simulate(const Context& context, const study::ExperimentFile& file) {
  study::RunOptions options = run_options(context);
  KeywordFlags declared;
  flags::declare_simulate(declared, options);
  declared.fill(context.keywords);
  const study::SimulationPlan plan(file, options);
  context.warn(plan.warnings());
  return outcome_of(plan.run().report);
}

Outcome sweep(const Context& context, const study::ExperimentFile& file,
              const std::optional<std::string>& checkpoint) {
  study::RunOptions options = run_options(context);
  std::vector<std::string> vary;
  KeywordFlags declared;
  flags::declare_sweep(declared, options, vary);
  declared.fill(context.keywords);
  const auto plan = std::make_shared<study::SweepPlan>(file, vary, options);
  context.warn(plan->warnings());
  const study::SweepResults results =
      checkpoint ? measure_with_checkpoint(*plan, *checkpoint, context) : plan->measure_all();
  Outcome outcome = outcome_of(plan->report(results));
  // Without its checkpoint, the command would take the folder for another sweep's.
  outcome.save = [plan, results, save = outcome.save](const std::filesystem::path& folder,
                                                      bool force, const Progress& progress) {
    study::check_destination(plan->contents(), folder, force);
    plan->note_in(folder, results, force);
    return save(folder, force, progress);
  };
  return outcome;
}

Outcome power(const Context& context, const study::ExperimentFile& file) {
  study::PowerRequest request{.run = run_options(context)};
  KeywordFlags declared;
  flags::declare_power(declared, request);
  declared.fill(context.keywords);
  const study::PowerPlan plan(file, request);
  context.warn(plan.warnings());
  return outcome_of(plan.run().report);
}

Outcome fit_tables(const Context& context, const std::vector<std::string>& paths,
                   const study::HeldFiles& held) {
  flags::FitFlags asked;
  KeywordFlags declared;
  asked.declare(declared);
  declared.fill(context.keywords);
  study::TrialFiles files = asked.files();
  files.paths = paths;
  files.held = held;
  study::GroupFitOptions options = asked.options();
  options.seed = context.seed.value_or(default_seed);
  options.progress = context.progress;
  const study::fitting::FitPlan plan(std::move(files), asked.models, options);
  context.warn(plan.warnings());
  study::Report report = plan.run().report;
  context.warn(std::span(report.warnings).subspan(plan.warnings().size()));
  return outcome_of(std::move(report));
}

Outcome design(const Context& context, const study::HeldFiles& held) {
  flags::DesignFlags asked;
  KeywordFlags declared;
  asked.declare(declared);
  declared.fill(context.keywords);
  study::DesignRequest request = asked.request();
  if (request.people) {
    request.people->held = held;
  }
  request.seed = context.seed.value_or(default_seed);
  request.progress = context.progress;
  study::Report report = study::design(request).report;
  context.warn(report.warnings);
  return outcome_of(std::move(report));
}

Outcome verify_claims(const Context& context, const std::vector<std::string>& names) {
  const verify::Catalogue catalogue = verify::published_catalogue();
  flags::VerifyFlags asked;
  KeywordFlags declared;
  asked.declare(declared, catalogue);
  declared.fill(context.keywords);
  verify::Settings settings = asked.resolved();
  settings.seed = context.seed.value_or(default_seed);
  settings.progress = context.progress;
  return outcome_of(std::make_shared<const verify::Report>(run(catalogue, settings, names)));
}

std::string experiment_json(const study::ExperimentFile& file) {
  const study::Document document = study::parse_document(file.name, file.text);
  study::read_groups(document, {});
  return study::parse_document(file.name, document.inputs->with_whole_paths(file.text)).tree.dump();
}

}  // namespace reachlab::python
