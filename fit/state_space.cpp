#include <reachlab/fit/state_space.hpp>

#include <algorithm>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "draws.hpp"
#include "state_space_design.hpp"

namespace reachlab::fit {
namespace {

void add_if_new(std::vector<double>& directions, double direction) {
  if (position_among(directions, direction) == directions.size()) {
    directions.push_back(wrap_degrees(direction));
  }
}

}  // namespace

double StateSpace::gain_at(double separation) const {
  const std::size_t position = position_among(separations, separation);
  check(position < separations.size(), "the separation", separation, "one of the model's");
  return gains.at(position);
}

StateSpace state_space_for(std::span<const Trial> trials) {
  check_count("the number of trials", static_cast<double>(trials.size()), 1);
  StateSpace model;
  for (const Trial& trial : trials) {
    check_finite("a trial's target", trial.target);
    add_if_new(model.targets, trial.target);
    check(model.targets.size() <= 64, "the number of targets",
          static_cast<double>(model.targets.size()), "at most 64");
  }
  std::ranges::sort(model.targets);
  for (const double shown : model.targets) {
    for (const double affected : model.targets) {
      add_if_new(model.separations, affected - shown);
    }
  }
  std::ranges::sort(model.separations);
  model.initial_aims.resize(model.targets.size());
  model.gains.resize(model.separations.size());
  return model;
}

std::vector<double> predict(const StateSpace& model, std::span<const Trial> trials) {
  return StateSpaceDesign(model, trials).hand_angles(parameters_of(model));
}

std::vector<Trial> simulate(const StateSpace& model, std::span<const Trial> trials,
                            const StateSpaceNoise& noise, std::uint64_t seed) {
  check_nonnegative("process noise", noise.process);
  check_nonnegative("observation noise", noise.observation);
  Draws draws(seed);
  double drift = 0;  // none before the first trial
  const auto disturb = [&](std::span<double> aims) {
    for (double& aim : aims) {
      aim += draws.normal(drift);
    }
    drift = noise.process;
    return draws.normal(noise.observation);
  };
  const std::vector<double> hands =
      StateSpaceDesign(model, trials).hand_angles(parameters_of(model), disturb);
  std::vector<Trial> simulated(trials.begin(), trials.end());
  for (std::size_t k = 0; k < hands.size(); ++k) {
    simulated[k].hand_angle = hands[k];
  }
  return simulated;
}

}  // namespace reachlab::fit
