#include <reachlab/fit/models.hpp>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <utility>

#include "families.hpp"
#include "forecast.hpp"
#include "state_space_design.hpp"

namespace reachlab::fit {

const Definition& definition_of(Model model) {
  static const std::array all{static_aim(),         reward(),        reward_motor_noise(),
                              explore_after_miss(), state_space(),   population(),
                              two_rate(),           two_rate_noise()};
  const auto* const found = std::ranges::find(all, model, &Definition::model);
  if (found == all.end()) {
    throw InvalidArgument("the model's number", std::to_string(static_cast<int>(model)),
                          "that of one of all_models; for your own, pass its Definition");
  }
  return *found;
}

std::string_view name_of(Model model) { return definition_of(model).name; }

bool learns_from_cursor(Model model) { return has_cursor(definition_of(model).teacher); }

bool learns_from_reward(Model model) { return has_reward(definition_of(model).teacher); }

double Fit::bic() const {
  return static_cast<double>(parameters.size()) * std::log(static_cast<double>(observations)) -
         2 * log_likelihood;
}

const Estimate& Fit::operator[](std::string_view name) const {
  const auto found = std::ranges::find(parameters, name, &Parameter::name);
  if (found == parameters.end()) {
    throw InvalidArgument("the parameter", name, "one of the fit's");
  }
  return found->estimate;
}

Values values_of(const Definition& definition, const Fit& fit, const Sequence& sequence) {
  Values values;
  for (const Parameter& each : fit.parameters) {
    if (!definition.own_method &&
        std::ranges::count(definition.parameters, each.name, &FreeParameter::name) == 0) {
      continue;
    }
    const auto stand_in = fit.stand_ins.find(each.name);
    values.set(each.name, each.estimated() || stand_in == fit.stand_ins.end() ? each.estimate.value
                                                                              : stand_in->second);
  }
  for (const FreeParameter& each : definition.parameters) {
    if (!is_fitted(each, sequence)) {
      values.set(each.name, each.usual);
    } else if (!values.has(each.name)) {
      throw InvalidArgument("the parameter", each.name, "one of the fit's");
    }
    check_between(each.name, values[each.name], each.least, each.most);
  }
  return values;
}

std::vector<Trial> as_shown_by(Teacher teacher, std::span<const Trial> trials) {
  std::vector<Trial> shown(trials.begin(), trials.end());
  for (Trial& trial : shown) {
    check_trial(trial);
    if (!has_reward(teacher)) {
      trial.reward.reset();
    }
    if (!has_cursor(teacher)) {
      trial.clamp.reset();
      trial.feedback = false;
    }
  }
  return shown;
}

void withdraw_estimate(Fit& fit, Parameter& parameter) {
  fit.stand_ins[parameter.name] = std::exchange(parameter.estimate.value, std::nan(""));
  fit.identified = false;
}

void check_enough_data(const Sequence& sequence, std::size_t parameters) {
  check(sequence.observations > parameters, "the number of scored trials",
        static_cast<double>(sequence.observations),
        "more than the model's " + std::to_string(parameters) + " parameters");
  check(sequence.variance > 1e-10, "the variance of the hand angles", sequence.variance,
        "above 1e-10 for there to be something to fit");
}

Fit fit_model(Model model, std::span<const Trial> trials, const FitOptions& options) {
  return fit_model(definition_of(model), trials, options);
}

Fit fit_model(const Definition& definition, std::span<const Trial> trials,
              const FitOptions& options) {
  const std::vector<Trial> shown = as_shown_by(definition.teacher, trials);
  const Sequence sequence(shown);
  Fit fit = definition.own_method ? definition.own_method(sequence, options)
                                  : fit_by_likelihood(definition, sequence, options);
  fit.observations = sequence.observations;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].hand_angle) {
      fit.sum_of_squares += std::pow(*trials[k].hand_angle - fit.predictions[k], 2);
    }
  }
  fit.r_squared =
      1 - fit.sum_of_squares / (sequence.variance * static_cast<double>(sequence.observations));
  if (!fit.converged) {
    fit.notes.emplace_back("the best search was still improving when it was stopped");
  }
  return fit;
}

std::vector<Transfer> generalization(const Fit& fit, std::span<const Trial> trials) {
  return generalization(definition_of(fit.model), fit, trials);
}

std::vector<Transfer> generalization(const Definition& definition, const Fit& fit,
                                     std::span<const Trial> trials) {
  const Sequence sequence(trials);
  if (!definition.transfer || sequence.targets.size() < 2) {
    return {};
  }
  return definition.transfer(fit, values_of(definition, fit, sequence), trials);
}

std::vector<Course> free_run(const Definition& definition, const Fit& fit,
                             std::span<const Trial> trials) {
  std::vector<Trial> unseen = as_shown_by(definition.teacher, trials);
  for (Trial& trial : unseen) {
    trial.hand_angle.reset();
  }
  const Sequence sequence(unseen);
  const Values values = values_of(definition, fit, sequence);
  Forecast forecast;
  make_forecast(definition, values, sequence, forecast);
  std::vector<Course> courses =
      definition.processes ? definition.processes(values, sequence) : std::vector<Course>();
  courses.insert(courses.begin(), {.name = "free", .values = std::move(forecast.means)});
  return courses;
}

}  // namespace reachlab::fit
