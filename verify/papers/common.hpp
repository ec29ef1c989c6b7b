#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/verify/catalogue.hpp>
#include <reachlab/verify/figures.hpp>
#include <reachlab/verify/sampling.hpp>

#include "verify/report/wording.hpp"

// What the claims about every paper share.
namespace reachlab::verify {

using plots::Style;

inline constexpr const char* exact_control = "The formula, lowered by a part in a million.";

/// Every combination of a grid's points with these values of one more parameter.
template <Described Values>
std::vector<Values> crossed(const std::type_identity_t<std::vector<Values>>& grid,
                            double Values::*member, const std::vector<double>& values) {
  std::vector<Values> points;
  for (Values point : grid) {
    for (const double value : values) {
      point.*member = value;
      points.push_back(point);
    }
  }
  return points;
}

/// from, from + step, … up to `to`.
std::vector<double> steps(double from, double to, double step);

/// An axis for one of the model's parameters.
plots::Axis axis_of(const Input& input, Interval range, bool log = false);

/// More places for a figure: the point examined, moved each way along a parameter as far as the
/// range allows. There are none at the user's parameters.
template <Described Values>
std::vector<Values> neighbours(const Examination& exam, double Values::*member, double distance,
                               Interval range) {
  if (exam.at_users_parameters()) {
    return {};
  }
  const Values at = exam.at();
  std::vector<Values> points =
      crossed({at}, member, {at.*member - distance, at.*member + distance});
  std::erase_if(points, [&](const Values& point) { return !range.contains(point.*member); });
  return points;
}

/// The mean number of trials in the last phase, from a sample that is only drawn.
Measurement mean_trials(Examination& exam, const sim::Experiment& experiment, double runs);

}  // namespace reachlab::verify
