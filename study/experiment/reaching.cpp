#include "study/experiment/reaching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace reachlab::study {
namespace {

std::set<double> directions_in(const sim::Experiment& experiment) {
  std::set<double> directions;
  for (const double target : experiment.targets) {
    directions.insert(wrap_degrees(target));
  }
  return directions;
}

std::optional<double> separation_without_gain(const Reaching& reaching) {
  const std::vector<double>& given = reaching.people.front().separations;
  const std::set<double> directions = directions_in(reaching.experiment);
  for (const double from : given.empty() ? std::set<double>() : directions) {
    for (const double to : directions) {
      if (std::ranges::none_of(
              given, [&](double each) { return std::abs(wrap_degrees(to - from - each)) < 0.1; })) {
        return wrap_degrees(to - from);
      }
    }
  }
  return std::nullopt;
}

// Parts of the task that this model would take in a way that its user may not expect.
void add_cautions(Reaching& reaching, bool fitted) {
  const auto any_phase = [&](const auto& has) {
    return std::ranges::any_of(reaching.experiment.phases, has);
  };
  const auto caution = [&](bool applies, std::string text) {
    if (applies) {
      reaching.cautions.push_back(std::move(text));
    }
  };
  const std::string model = fmt::format("the model \"{}\"", reaching.model->name);
  caution(reaching.has_breaks() && !reaching.model->is_users() &&
              std::ranges::none_of(reaching.people, &Individual::forgets),
          fmt::format("the breaks teach nothing and erase nothing, since {} does not forget here.",
                      model));
  caution(reaching.has_clamps() && !reaching.sees_cursor(),
          model +
              " sees no cursor, so a clamp only decides its reward: always if the clamp is "
              "inside the target, and otherwise never.");
  caution(has_cursor(reaching.model->teacher) && !reaching.learns_from_reward() &&
              any_phase([](const sim::Phase& phase) {
                return phase.reaches_to_beat > 0 || !phase.landscape.empty();
              }),
          model + " learns from the cursor alone, so the schedule of rewards does not affect it.");
  caution(!reaching.spread_text.empty() && directions_in(reaching.experiment).size() > 1,
          "the fit does not tell how learning spreads between targets. " + reaching.spread_text);
  caution(
      fitted && reaching.learns_from_reward() && any_phase([](const sim::Phase& phase) {
        return phase.feedback && phase.target_shape == sim::TargetShape::disc;
      }),
      "the fit saw only directions. On a disc the same noise also scatters the reach's length, "
      "which makes rewards rarer; write target_shape = \"wedge\" if only the direction counts.");
  if (const std::optional<double> separation = separation_without_gain(reaching)) {
    caution(true, fmt::format("two targets are {:.4g}° apart, and there is no gain for that. It is "
                              "interpolated between those given, or 0 if there is only one.",
                              *separation));
  }
  caution(!any_phase([](const sim::Phase& phase) { return phase.feedback; }) &&
              std::ranges::any_of(reaching.phases, &PhaseNotes::from_table),
          fmt::format("no trial of the schedule gives {} any feedback.", model));
}

}  // namespace

std::vector<std::string> Reaching::phase_names() const {
  std::vector<std::string> names(phases.size());
  std::ranges::transform(phases, names.begin(), &PhaseNotes::name);
  return names;
}

double Reaching::trials() const {
  double sum = 0;
  for (const sim::Phase& phase : experiment.phases) {
    sum += phase.stop.trials;
  }
  return sum;
}

bool Reaching::has_clamps() const { return std::ranges::any_of(experiment.phases, has_clamp); }

bool Reaching::has_breaks() const {
  return std::ranges::any_of(experiment.phases, [](const sim::Phase& phase) {
    return phase.break_before > 0 ||
           std::ranges::any_of(
               phase.plan, [](const sim::PlannedTrial& trial) { return trial.break_before > 0; });
  });
}

Reaching read_reaching(const Section& file, const ModelRef& model, const Models& known,
                       const Judging& judging) {
  Learners learners = read_learners(file.table("learner"), model, known);
  Phases task = read_phases(file, model->teacher);
  Reaching reaching{.model = model,
                    .experiment = {.learner = learners.people.front().learner,
                                   .targets = std::move(task.targets),
                                   .phases = std::move(task.phases),
                                   .model = learners.people.front().model},
                    .people = std::move(learners.people),
                    .learner_keys = file.table("learner").tree(),
                    .people_text = learners.people_text,
                    .spread_text = learners.spread_text,
                    .phases = std::move(task.notes),
                    .cautions = joined(learners.warnings, task.warnings)};
  add_cautions(reaching, file.table("learner").has("from_fit"));

  std::vector<PhaseKind> kinds(reaching.phases.size());
  std::ranges::transform(reaching.experiment.phases, kinds.begin(), [](const sim::Phase& phase) {
    return PhaseKind{.teaches = phase.feedback, .perturbed = is_perturbed(phase)};
  });
  const std::optional<double> tolerance = file.number("tolerance", check_tolerance);
  reaching.given_tolerance = judging.tolerance ? judging.tolerance : tolerance;
  reaching.headline =
      judging.phase_among(reaching.phase_names(), file).value_or(usual_headline(kinds));
  return reaching;
}

}  // namespace reachlab::study
