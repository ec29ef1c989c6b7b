#include "study/design/design.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

#include "study/design/interval.hpp"
#include "study/design/report.hpp"
#include "study/experiment/protocol.hpp"

namespace reachlab::study {
namespace {

constexpr double scored_learners = 20'000;
constexpr double least_scored_each = 400;

std::optional<Pilot> pilot_of(const DesignRequest& request) {
  if (!request.people) {
    return std::nullopt;
  }
  if (request.people->tuning_width) {
    check_between("--tuning-width", *request.people->tuning_width, 1e-4, 1e4);
  }
  return read_pilot(request.people->folder, {.model = request.people->model,
                                             .tuning_width = request.people->tuning_width,
                                             .several_targets = request.targets.size() > 1,
                                             .known = request.models,
                                             .held = request.people->held});
}

sim::Learner network_of(const AssumedLearner& learner) {
  // The ranges of an experiment file, which must be able to hold the result.
  check_between("the noise", learner.noise, 1e-6, 10);
  check_between("--learning-rate", learner.learning_rate, 0, 10);
  check_between("--tuning-width", learner.tuning_width, 1e-4, 1e4);
  return {.noise = learner.noise,
          .learning_rate = learner.learning_rate,
          .tuning = {.width = learner.tuning_width,
                     .neurons = sim::enough_neurons(learner.tuning_width)}};
}

std::vector<sim::Learner> learners_of(const DesignRequest& request,
                                      const std::optional<Pilot>& pilot) {
  std::vector<sim::Learner> learners;
  if (pilot) {
    std::ranges::transform(pilot->people, std::back_inserter(learners), &PilotPerson::learner);
  } else {
    std::ranges::transform(request.learners, std::back_inserter(learners), network_of);
  }
  check_count("the number of people", static_cast<double>(learners.size()), 1, most_people);
  return learners;
}

sim::Phase task_of(const DesignRequest& request) {
  if (request.trials == 0) {
    throw InvalidArgument("give the budget of trials with --trials N");
  }
  const auto trials = static_cast<double>(request.trials);
  const auto targets = static_cast<double>(request.targets.size());
  check_count("the number of targets", targets, 1, most_design_targets);
  check_count("--trials", trials, 4, most_design_trials);
  check(trials >= 4 * targets, "--trials", trials, "at least 4 for each target");
  sim::Phase task{.stop = {.trials = trials}, .target_shape = request.target_shape};
  task.rotation = wrap_degrees(request.rotation.value_or(task.rotation));
  task.target_size = request.target_size.value_or(task.target_size);
  check(std::abs(task.rotation) >= 0.01, "the rotation", task.rotation,
        "at least 0.01° in size for there to be something to learn");
  return task;
}

Advice question_of(const DesignRequest& request) {
  const std::optional<Pilot> pilot = pilot_of(request);
  Advice advice{.problem = {.learners = learners_of(request, pilot),
                            .targets = request.targets,
                            .task = task_of(request),
                            .given_tolerance = request.tolerance},
                .pilot = pilot,
                .seed = request.seed};
  if (request.tolerance) {
    check_tolerance("the tolerance", *request.tolerance);
  }
  sim::check_experiment(experiment_for(advice.problem, advice.problem.learners[0], {}));
  if (!request.rotation) {
    advice.defaults_taken.emplace_back("--rotation");
  }
  if (!request.target_size) {
    advice.defaults_taken.emplace_back("--target-radius");
  }
  return advice;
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

}  // namespace

DesignPlan::DesignPlan(const DesignRequest& request)
    : advice_(question_of(request)), progress_(request.progress) {}

Contents DesignPlan::contents() const {
  Contents contents{.files = {"experiment.toml", "schedule.csv"},
                    .figures = {"schedule", "schedules"},
                    .optional_files = {"people.csv"}};
  if (advice_.pilot) {
    contents.files.emplace_back("people.csv");
  }
  return contents;
}

Design DesignPlan::run() const {
  Advice advice = advice_;
  const Problem& problem = advice.problem;
  advice.findings = {
      evaluate(advice, "none", {}),
      evaluate(advice, "fixed", best_of(problem, fixed_ramps(problem), advice.seed, progress_)),
      evaluate(advice, "reward", best_of(problem, reward_ramps(problem), advice.seed, progress_))};
  Draft draft(contents());
  Json summary = provenance(advice.seed);
  report_design(advice, draft, summary);
  summary["settings"] = settings_of(problem);

  const Finding& best = advice.best();
  Design found{.schedule = best.schedule,
               .success_rate = best.score.success_rate(),
               .interval = {best.interval.first, best.interval.second},
               .report = std::move(draft).finish("A schedule for your experiment", summary)};
  if (advice.pilot) {
    found.report.warnings = advice.pilot->warnings;
  }
  return found;
}

Design design(const DesignRequest& request) { return DesignPlan(request).run(); }

}  // namespace reachlab::study
