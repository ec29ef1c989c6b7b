#include "lab/command.hpp"

#include <fmt/format.h>

#include <reachlab/cli/values.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/design/export.hpp"
#include "lab/design/interval.hpp"
#include "lab/design/report.hpp"
#include "lab/experiment/study.hpp"

namespace reachlab::lab {
namespace {

constexpr double most_design_trials = 20'000;
constexpr double most_design_targets = 16;
constexpr double scored_learners = 20'000;
constexpr double least_scored_each = 400;

using cli::Parameters;
const std::vector<cli::Input> learner_inputs{&Parameters::noise, &Parameters::learning_rate,
                                             &Parameters::tuning_width};
const std::vector<cli::Input> task_inputs{&Parameters::target_size, &Parameters::rotation};

struct DesignRequest {
  cli::Given given;
  std::optional<std::string> fit_folder;
  std::optional<fit::Model> model;
  Judging judging;
  std::uint64_t trials = 0;
  std::vector<double> targets{0};
  sim::TargetShape shape = sim::TargetShape::disc;
  std::string folder;
};

std::optional<Pilot> pilot_of(const DesignRequest& request) {
  if (!request.fit_folder) {
    if (request.model) {
      throw InvalidArgument("--model chooses among the models of a fit, so it needs --learners");
    }
    return std::nullopt;
  }
  for (const cli::Input input : {&Parameters::noise, &Parameters::learning_rate}) {
    if (const cli::GivenValues* const given = request.given.find(input)) {
      throw InvalidArgument(fmt::format(
          "--learners and --{} both describe the learners; give only one", given->flag->name));
    }
  }
  PilotChoices choices{.model = request.model, .several_targets = request.targets.size() > 1};
  if (const cli::GivenValues* const widths = request.given.find(&Parameters::tuning_width)) {
    check_count("the number of values of --tuning-width beside --learners",
                static_cast<double>(widths->values.size()), 1, 1);
    check_between("--tuning-width", widths->values.front(), 1e-4, 1e4);
    choices.tuning_width = widths->values.front();
  }
  Pilot pilot = read_pilot(*request.fit_folder, choices);
  check_count("the number of people", static_cast<double>(pilot.people.size()), 1, most_people);
  return pilot;
}

std::vector<sim::Learner> learners_of(const DesignRequest& request,
                                      const std::optional<Pilot>& pilot) {
  if (pilot) {
    std::vector<sim::Learner> people(pilot->people.size());
    std::ranges::transform(pilot->people, people.begin(), &PilotPerson::learner);
    return people;
  }
  std::vector<sim::Learner> learners;
  for (const cli::GridPoint& point :
       cli::grid(request.given.axes(learner_inputs), {}, most_people)) {
    const Parameters& p = point.parameters;
    // The ranges of an experiment file, which must be able to hold the result.
    check_between("the noise", p.noise, 1e-6, 10);
    check_between("--learning-rate", p.learning_rate, 0, 10);
    check_between("--tuning-width", p.tuning_width, 1e-4, 1e4);
    learners.push_back({p.noise,
                        p.learning_rate,
                        {.width = p.tuning_width, .neurons = sim::enough_neurons(p.tuning_width)}});
  }
  return learners;
}

sim::Phase task_of(const DesignRequest& request) {
  if (request.trials == 0) {
    throw InvalidArgument("give the budget of trials with --trials N");
  }
  for (const cli::GivenValues& axis : request.given.axes(task_inputs)) {
    check_count(fmt::format("the number of values of --{}", axis.flag->name),
                static_cast<double>(axis.values.size()), 1, 1);
  }
  const Parameters p = cli::grid(request.given.axes(task_inputs), {}, 1)[0].parameters;
  const double rotation = p.error ? chord_angle(*p.error) : wrap_degrees(p.rotation);
  check(std::abs(rotation) >= 0.01, "the rotation", rotation,
        "at least 0.01° in size for there to be something to learn");
  const auto trials = static_cast<double>(request.trials);
  check(trials >= 4 * static_cast<double>(request.targets.size()), "--trials", trials,
        "at least 4 for each target");
  return {.rotation = rotation,
          .target_size = p.target_size,
          .stop = {.trials = trials},
          .target_shape = request.shape};
}

std::vector<std::string> defaults_taken(const DesignRequest& request) {
  std::vector<std::string> flags;
  if (request.given.find(&Parameters::rotation) == nullptr) {
    flags.emplace_back("--rotation");
  }
  if (request.given.find(&Parameters::target_size) == nullptr) {
    flags.emplace_back("--target-radius");
  }
  return flags;
}

Finding evaluate(const Advice& advice, std::string kind, const sim::Shaping& schedule) {
  const Problem& problem = advice.problem;
  const std::uint64_t seed = advice.seed;
  const double learners =
      std::max(scored_learners, least_scored_each * static_cast<double>(problem.learners.size()));
  Finding finding{std::move(kind), schedule, score(problem, schedule, learners, seed, "final"), {}};
  finding.interval = advice.pilot ? interval_for_pilot(advice, finding) : finding.score.interval();
  for (const Misjudgement& each : misjudgements) {
    Problem other = problem;
    for (sim::Learner& learner : other.learners) {
      learner.*each.parameter *= each.factor;
    }
    finding.if_off.push_back(score(other, schedule, scored_learners / 4, seed, "final"));
  }
  return finding;
}

Json settings_of(const Problem& problem) {
  Json settings{{"rotation", problem.task.rotation},
                {"target_size", problem.task.target_size},
                {"target_shape", problem.shape_name()},
                {"targets", problem.targets},
                {"trials", problem.task.stop.trials}};
  for (const sim::Learner& learner : problem.learners) {
    settings["learners"].push_back({{"noise", learner.noise},
                                    {"motor_noise", learner.motor_noise},
                                    {"learning_rate", learner.learning_rate},
                                    {"tuning_width", learner.tuning.width}});
  }
  return settings;
}

cli::ExitStatus run_design(const cli::Program& program, const DesignRequest& request) {
  const std::optional<Pilot> pilot = pilot_of(request);
  Advice advice{.problem = {.learners = learners_of(request, pilot),
                            .targets = request.targets,
                            .task = task_of(request),
                            .given_tolerance = request.judging.tolerance},
                .pilot = pilot,
                .defaults_taken = defaults_taken(request),
                .seed = program.seed()};
  const Problem& problem = advice.problem;
  sim::check_experiment(experiment_for(problem, problem.learners[0], {}));
  request.judging.phase_among({designed_phase_name});
  Contents contents{.files = {"experiment.toml"},
                    .figures = {"schedule", "schedules"},
                    .optional_files = {"people.csv"}};
  if (pilot) {
    contents.files.emplace_back("people.csv");
  }
  const cli::Destination destination = destination_for(program, request.folder, contents);
  advice.findings = {
      evaluate(advice, "none", {}),
      evaluate(advice, "fixed", best_of(problem, fixed_ramps(problem), advice.seed)),
      evaluate(advice, "reward", best_of(problem, reward_ramps(problem), advice.seed))};
  Output output(destination);
  Json summary = provenance(advice.seed);
  report_design(advice, output, summary);
  summary["settings"] = settings_of(problem);
  output.write_json("summary.json", summary);
  return output.finish(program, "A schedule for your experiment");
}

}  // namespace

Subcommand design_command(cli::Program& program) {
  const auto request = std::make_shared<DesignRequest>();
  cli::Command flags =
      program.flags().command("design", "Search for the schedule of rotations that teaches best");
  flags.count("--trials", request->trials, 4, most_design_trials,
              "The budget of trials (required)");
  flags.option("--learners", "FIT-DIR", "Take the learners from the folder of 'reachlab fit'",
               [request](const std::string& text) { request->fit_folder = text; });
  flags.option("--model", "NAME",
               "With --learners: this reward model, and not the one that fitted best",
               [request](const std::string& text) {
                 const auto* const found = std::ranges::find(fit::all_models, text, fit::name_of);
                 if (found == fit::all_models.end() || !fit::learns_from_reward(*found)) {
                   throw InvalidArgument("--model", "'" + text + "'",
                                         "reward, reward-motor-noise or explore-after-miss");
                 }
                 request->model = *found;
               });
  flags.option("--targets", "LIST", "Directions, shown in turn (default 0)",
               [request](const std::string& text) {
                 request->targets = cli::parse_values("--targets", text);
                 check_count("the number of targets", static_cast<double>(request->targets.size()),
                             1, most_design_targets);
               });
  flags.option("--target-shape", "NAME", "disc (default), or wedge: only the direction counts",
               [request](const std::string& text) {
                 if (text != "disc" && text != "wedge") {
                   throw InvalidArgument("--target-shape", "'" + text + "'", "disc or wedge");
                 }
                 request->shape = text == "disc" ? sim::TargetShape::disc : sim::TargetShape::wedge;
               });
  request->judging.declare(flags);
  add_out_flag(flags, request->folder);
  std::vector<cli::Input> inputs = learner_inputs;
  inputs.insert(inputs.end(), task_inputs.begin(), task_inputs.end());
  flags.parameters(request->given, inputs);
  flags.examples(R"(A list of noises, rates or widths stands for a mixed group of learners.

Examples:
  reachlab design --noise 0.05 --target-radius 3 --rotation 30 --trials 225 --out schedule
  reachlab design --noise-deg 2,3,4 --target-radius 4 --target-shape wedge --trials 300 --out mixed
  reachlab design --learners fitted --target-radius 3 --target-shape wedge --rotation 15 --trials 200 --out next)");
  return {flags, [&program, request] { return run_design(program, *request); }};
}

}  // namespace reachlab::lab
