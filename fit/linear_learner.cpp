#include "linear_learner.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/analytics/tuning.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "families.hpp"

namespace reachlab::fit {
namespace {

std::vector<LinearLearner> reward_starts(Model model, const Sequence& sequence) {
  std::vector<LinearLearner> starts;
  const auto add = [&](double rate, double explored_share) {
    // Narrow and broad tuning take turns, which covers both for the price of one.
    starts.push_back({.model = model,
                      .initial_aim = sequence.mean,
                      .learning_rate = rate,
                      .noise = std::sqrt(explored_share * sequence.variance),
                      .motor_noise = std::sqrt((1 - explored_share) * sequence.variance),
                      .tuning_width = starts.size() % 2 == 0 ? 1.5 : 0.2});
  };
  if (model != Model::explore_after_miss) {
    for (const double rate : {0.0, 0.01, 0.03, 0.1, 0.25, 0.5, 0.9, 1.4, 1.9}) {
      add(rate, 1);
    }
  }
  if (model != Model::reward) {
    for (const double rate : {0.0, 0.05, 0.3, 1.0, 1.9}) {
      for (const double share : {0.05, 0.4, 0.8}) {
        add(rate, share);
      }
    }
  }
  return starts;
}

std::vector<LinearLearner> population_starts(const Sequence& sequence) {
  const double deviation = std::sqrt(sequence.variance);
  std::vector<LinearLearner> starts;
  for (const double retention : {0.999, 0.9}) {
    for (const double width : {15.0, 40.0, 100.0}) {
      starts.push_back({.model = Model::population,
                        .learning_rate = width == 40 ? 0.3 : 0.05,
                        .motor_noise = 0.5 * deviation,
                        .retention = retention,
                        .process_noise = 0.05 * deviation,
                        .width = width,
                        .floor = 0.1});
    }
  }
  // Someone who aims by strategy changes fast, and looks like all drift and no motor noise.
  for (const double width : {15.0, 40.0}) {
    starts.push_back({.model = Model::population,
                      .learning_rate = 0.8,
                      .motor_noise = 0.05 * deviation,
                      .process_noise = 0.3 * deviation,
                      .width = width});
  }
  return starts;
}

}  // namespace

double LinearLearner::gain_at(double separation) const {
  if (separation == 0) {
    return learning_rate;
  }
  if (model != Model::population) {
    // The network passes on a vector, of which only this part turns the other target's aim.
    return learning_rate * analytics::overlap({separation, tuning_width}) *
           direction(separation).real();
  }
  const double distance = wrap_degrees(separation) / width;
  return learning_rate * (floor + (1 - floor) * std::exp(-distance * distance / 2));
}

std::vector<double> LinearLearner::gains(std::span<const double> targets) const {
  const std::size_t count = targets.size();
  std::vector<double> table(count * count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      table[i * count + j] = table[j * count + i] = gain_at(targets[i] - targets[j]);
    }
  }
  return table;
}

std::vector<double> LinearLearner::radial_gains(std::span<const double> targets) const {
  const std::size_t count = targets.size();
  std::vector<double> table(count * count);
  for (std::size_t i = 0; i < count && learns_from_reward(model); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double separation = targets[i] - targets[j];
      table[i * count + j] = learning_rate * analytics::overlap({separation, tuning_width}) *
                             direction(separation).imag();
      table[j * count + i] = -table[i * count + j];
    }
  }
  return table;
}

double FreeParameter::to_coordinate(double value) const {
  if (scale == Scale::logarithmic) {
    return std::log(value);
  }
  return scale == Scale::squared ? value * value : value;
}

double FreeParameter::to_value(double coordinate) const {
  if (scale != Scale::logarithmic) {
    return scale == Scale::squared ? std::sqrt(coordinate) : coordinate;
  }
  // A bound must come back exactly, to be recognized, even from a step that rounding left short.
  const double value = std::exp(coordinate);
  for (const double bound : {least, most}) {
    if (std::abs(value / bound - 1) < 1e-12) {
      return bound;
    }
  }
  return value;
}

std::vector<FreeParameter> free_parameters(Model model, std::size_t targets) {
  using L = LinearLearner;
  std::vector<FreeParameter> free{{"initial_aim", &L::initial_aim, -180, 180}};
  if (model != Model::static_aim) {
    free.push_back({"learning_rate", &L::learning_rate, 0, 2});
  }
  if (model == Model::population) {
    free.push_back({"retention", &L::retention, 0, 1});
    free.push_back({"process_noise", &L::process_noise, 0, 180, Scale::squared});
    // The first trial has no other noise, so at 0 the likelihood would have an endless spike.
    free.push_back({"motor_noise", &L::motor_noise, 0.1, 180, Scale::squared});
    if (targets > 1) {
      free.push_back({"width", &L::width, 5, 180, Scale::logarithmic});
      free.push_back({"floor", &L::floor, 0, 1});
    }
    return free;
  }
  free.push_back({"noise", &L::noise, 0, 180, Scale::squared});
  if (model == Model::reward_motor_noise || model == Model::explore_after_miss) {
    free.push_back({"motor_noise", &L::motor_noise, 0, 180, Scale::squared});
  }
  if (model != Model::static_aim && targets > 1) {
    free.push_back({"tuning_width", &L::tuning_width, 0.01, 100, Scale::logarithmic});
  }
  return free;
}

LinearLearner learner_of(const Fit& fit, const Sequence& sequence) {
  LinearLearner learner{.model = fit.model};
  for (const FreeParameter& each : free_parameters(fit.model, sequence.targets.size())) {
    learner.*each.member = value_to_predict_with(fit, each.name);
    check_between(each.name, learner.*each.member, each.least, each.most);
  }
  return learner;
}

std::vector<LinearLearner> starts_for(Model model, const Sequence& sequence) {
  if (model == Model::static_aim) {
    return {{.initial_aim = sequence.mean, .noise = std::sqrt(sequence.variance)}};
  }
  return model == Model::population ? population_starts(sequence) : reward_starts(model, sequence);
}

}  // namespace reachlab::fit
