#pragma once

#include <cmath>
#include <reachlab/sim/models/linear.hpp>

#include "study/models/keys.hpp"

// What the models share that are simulated as a sim::LinearLearner.
namespace reachlab::study {

/// By the names and ranges of the model's likelihood; but a simulation may do without any noise.
inline fit::Values read_as_fitted(const Section& learner, fit::Model model,
                                  const fit::Values& defaults, Individual& person) {
  std::vector<fit::FreeParameter> parameters = fit::definition_of(model).parameters;
  for (fit::FreeParameter& each : parameters) {
    each.least = each.name.ends_with("noise") ? 0 : each.least;
  }
  return read_values(learner, parameters, defaults, person.warnings);
}

/// A Gaussian of the `width`, over the `floor`.
inline std::function<double(double)> spread_of(const fit::Values& values) {
  return [width = values["width"], floor = values["floor"]](double separation) {
    return std::lerp(floor, 1.0, std::exp(-std::pow(separation / width, 2) / 2));
  };
}

inline std::function<double(double)> everywhere(double value) {
  return [value](double /*direction*/) { return value; };
}

}  // namespace reachlab::study
