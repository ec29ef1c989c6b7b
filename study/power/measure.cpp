#include "study/power/measure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <set>

#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

// Their trials are all kept for a while.
constexpr double most_recorded_trials = 20'000;

const Reaching& reaching_of(const Group& group) {
  const Protocol& protocol = *group.experiment.protocol;
  if (protocol.reaching() == nullptr) {
    throw InvalidArgument("the model", protocol.model().name, "one that reaches for targets");
  }
  return *protocol.reaching();
}

std::size_t position_of(const std::string& measure) {
  const auto found = std::ranges::find(power_measures(), measure);
  if (found == power_measures().end()) {
    throw InvalidArgument("--measure", measure.empty() ? "missing" : table::in_quotes(measure),
                          fmt::format("one of {}", fmt::join(power_measures(), ", ")));
  }
  return static_cast<std::size_t>(found - power_measures().begin());
}

// A study recruits at random, where `simulate` takes the people of a list in turn.
sim::ModelPointer anyone_of(const std::vector<Individual>& people) {
  std::vector<sim::ModelPointer> models(people.size());
  std::ranges::transform(people, models.begin(), &Individual::as_model);
  return sim::varied_model(
      [models](sim::Generator& random) { return models[random.bits() % models.size()]; });
}

// Also where only an earlier phase did so, as before probes at all targets.
bool treats_targets_differently(const sim::Experiment& experiment) {
  const auto directions_of = [&](const sim::Phase& phase) {
    std::set<double> directions;
    for (const std::size_t target : targets_in(phase)) {
      directions.insert(wrap_degrees(experiment.targets[target]));
    }
    return directions;
  };
  const std::set<double> measured = directions_of(experiment.phases.back());
  return measured.size() > 1 &&
         std::ranges::any_of(experiment.phases, [&](const sim::Phase& phase) {
           return targets_differ(phase) || (phase.feedback && is_perturbed(phase) &&
                                            !std::ranges::includes(directions_of(phase), measured));
         });
}

}  // namespace

const std::vector<std::string>& power_measures() {
  static const std::vector<std::string> names{
      "success_rate",          "reward_rate",      "mean_noiseless_error",
      "final_noiseless_error", "final_hand_angle", "share_learned",
      "early_hand_angle",      "late_hand_angle",  "mean_hand_angle"};
  return names;
}

Recruits::Recruits(const Group& group, const PowerRequest& request)
    : reaching_(reaching_of(group)),
      of_phase_(reaching_, reaching_.headline),
      position_(position_of(request.measure)),
      experiment_(reaching_.experiment),
      sampling_(group.experiment.sampling) {
  experiment_.phases.resize(reaching_.headline + 1);
  if (reaching_.people.size() > 1) {
    experiment_.model = anyone_of(reaching_.people);
  }
  sampling_.engine = sim::Engine::vector;
  sampling_.realizations = 4096;
  if (request.window && !request.measure.starts_with("early") &&
      !request.measure.starts_with("late")) {
    throw InvalidArgument("--window is for early_hand_angle and late_hand_angle");
  }
  if (request.run.tolerance && !is_binary()) {
    throw InvalidArgument("--tolerance is for success_rate");
  }
  choose_target(request);
  if (position_ >= PhaseMeasures::count) {
    choose_reaches(request);
  } else {
    const Metric metric = of_phase_.metrics().at(position_);
    if (!metric.applies ||
        (metric.name == "share_learned" && !is_rotated(reaching_.headline_phase()))) {
      throw InvalidArgument(fmt::format(
          "the group {} has no {} in {}; choose another --measure, such as late_hand_angle, or "
          "another --phase",
          named(group.name), metric.name, reaching_.headline_text()));
    }
    label_ = is_binary() ? "success (1 or 0)" : metric.label;
  }
  if (target_) {
    label_.insert(label_.rfind(" ("), fmt::format(" at {:.4g}°", *request.target));
  }
}

double Recruits::trials_each() const {
  constexpr double to_start = 50;
  constexpr double one_at_a_time = 10;
  double trials = to_start;
  for (const sim::Phase& phase : experiment_.phases) {
    trials += phase.stop.trials;
  }
  return trials * (sampling_.traced > 0 || sim::runs_stepwise(experiment_) ? one_at_a_time : 1);
}

// Of the chosen target, or of all. In a random order it is their mean number.
double Recruits::reaches_in_phase() const {
  const sim::Phase& phase = experiment_.phases.back();
  const std::size_t round = phase.plan.empty() ? phase.presented.size() : phase.plan.size();
  double count = 0;
  for (std::size_t trial = 0; static_cast<double>(trial) < phase.stop.trials; ++trial) {
    count += is_chosen(phase.plan.empty() ? phase.presented[trial % round]
                                          : phase.plan[trial % round].target)
                 ? 1
                 : 0;
  }
  return count;
}

bool Recruits::is_chosen(std::size_t target) const {
  return !target_ || wrap_degrees(experiment_.targets[target] - experiment_.targets[*target_]) == 0;
}

void Recruits::choose_reaches(const PowerRequest& request) {
  double trials = 0;
  for (const sim::Phase& phase : experiment_.phases) {
    trials += phase.stop.trials;
  }
  check(trials <= most_recorded_trials, "the number of trials to the end of the measured phase",
        trials, fmt::format("at most {} for {}", most_recorded_trials, request.measure));
  const double length = reaches_in_phase();
  const bool whole_phase = request.measure == "mean_hand_angle";
  const double window =
      request.window ? static_cast<double>(*request.window) : std::min(length, 10.0);
  check_count("--window", window, 1, length);
  window_ = static_cast<std::size_t>(whole_phase ? trials : window);
  from_end_ = request.measure == "late_hand_angle";
  label_ = whole_phase ? "mean hand angle (°)"
                       : fmt::format("hand angle in the {} {} (°)", from_end_ ? "last" : "first",
                                     window_ == 1 ? "reach" : fmt::format("{} reaches", window_));
  sampling_.traced = sampling_.realizations =
      static_cast<std::uint64_t>(std::clamp(5e5 / trials, 32.0, 4096.0));
}

void Recruits::choose_target(const PowerRequest& request) {
  const sim::Phase& phase = reaching_.headline_phase();
  if (!request.measure.ends_with("hand_angle")) {
    if (request.target) {
      throw InvalidArgument("--target is for the measures that end in hand_angle");
    }
    return;
  }
  std::vector<double> directions;
  for (const std::size_t target : targets_in(phase)) {
    directions.push_back(experiment_.targets[target]);
    if (request.target && wrap_degrees(directions.back() - *request.target) == 0) {
      target_ = target;
    }
  }
  if (request.target) {
    check(target_.has_value(), "--target", *request.target,
          fmt::format("one that {} shows: {}", reaching_.headline_text(),
                      fmt::join(directions, ", ")));
  } else if (treats_targets_differently(experiment_)) {
    throw InvalidArgument(
        fmt::format("the targets of {} are, or were earlier, treated differently, so a mean over "
                    "them could hide an effect; name "
                    "one of {} with --target",
                    reaching_.headline_text(), fmt::join(directions, ", ")));
  }
}

double Recruits::measure(const sim::Run& run) const {
  const std::size_t phase = reaching_.headline;
  if (window_ == 0) {
    return target_ ? final_aim(run, phase, *target_) : of_phase_.of(run).at(position_);
  }
  const std::span<const sim::Trial> trials =
      run.trials.last(static_cast<std::size_t>(run.phases[phase].trials));
  Moments angles;
  for (std::size_t i = 0; i < trials.size() && angles.count() < static_cast<double>(window_); ++i) {
    const sim::Trial& trial = trials[from_end_ ? trials.size() - 1 - i : i];
    if (is_chosen(trial.target)) {
      angles.add(on_the_way(trial.hand_angle(), goal_angle(run, phase, trial.target)));
    }
  }
  return angles.mean();
}

void Recruits::simulate_more() {
  sim::Sampling batch = sampling_;
  batch.purpose += fmt::format(" recruits {}", batches_++);
  sim::simulate(experiment_, batch, [&](const sim::Run& run) { waiting_.push_back(measure(run)); });
  if (!std::ranges::all_of(waiting_, [](double value) { return std::isfinite(value); })) {
    throw OutOfReach(
        "some simulated people have no value of the measure: their aims did not stay finite, or "
        "they were never shown the target");
  }
}

double Recruits::next() {
  if (waiting_.empty()) {
    simulate_more();
  }
  const double value = waiting_.back();
  waiting_.pop_back();
  return value;
}

}  // namespace reachlab::study
