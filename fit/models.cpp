#include <reachlab/fit/models.hpp>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <utility>

#include "families.hpp"
#include "linear_learner.hpp"

namespace reachlab::fit {

std::string_view name_of(Model model) {
  constexpr std::array<std::string_view, all_models.size()> names{
      "static", "reward", "reward-motor-noise", "explore-after-miss", "state-space", "population"};
  return names.at(static_cast<std::size_t>(model));
}

bool learns_from_cursor(Model model) {
  return model == Model::state_space || model == Model::population;
}

bool learns_from_reward(Model model) {
  return model != Model::static_aim && !learns_from_cursor(model);
}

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

double value_to_predict_with(const Fit& fit, std::string_view name) {
  const auto stand_in = fit.stand_ins.find(name);
  return std::isnan(fit[name].value) && stand_in != fit.stand_ins.end() ? stand_in->second
                                                                        : fit[name].value;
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
  const Sequence sequence(trials);
  Fit fit = model == Model::state_space ? fit_by_least_squares(sequence, options)
                                        : fit_by_likelihood(model, sequence, options);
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
  const Sequence sequence(trials);
  std::vector<Transfer> curve;
  if (fit.model == Model::static_aim || sequence.targets.size() < 2) {
    return curve;
  }
  if (fit.model == Model::state_space) {
    const StateSpace model = state_space_of(fit, trials);
    for (std::size_t i = 0; i < model.gains.size(); ++i) {
      if (fit.parameters.at(i).estimated()) {
        curve.push_back({model.separations[i], model.gains[i]});
      }
    }
    return curve;
  }
  const LinearLearner learner = learner_of(fit, sequence);
  const auto unknown = [&](std::string_view name) { return fit.stand_ins.contains(name); };
  // Without learning the curve is 0 at any width, and with a floor of 1 it is level.
  const bool shape_unknown =
      unknown("tuning_width") || unknown("floor") || (unknown("width") && learner.floor < 1);
  if (unknown("learning_rate") || (learner.learning_rate > 0 && shape_unknown)) {
    return curve;
  }
  for (int separation = -180; separation <= 180; separation += 5) {
    curve.push_back({static_cast<double>(separation), learner.gain_at(separation)});
  }
  return curve;
}

}  // namespace reachlab::fit
