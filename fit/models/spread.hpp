#pragma once

#include <reachlab/core/angles.hpp>

#include "models/kalman.hpp"

// How a lesson from the cursor spreads to other targets: a Gaussian of some width, over a floor.
namespace reachlab::fit {

inline std::vector<FreeParameter> with_spread(std::vector<FreeParameter> parameters) {
  parameters.push_back({.name = "width",
                        .unit = "°",
                        .least = 5,
                        .most = 180,
                        .usual = 30,
                        .scale = Scale::logarithmic,
                        .needs_several_targets = true});
  parameters.push_back({.name = "floor", .least = 0, .most = 1, .needs_several_targets = true});
  return parameters;
}

/// The share of an error that is corrected at a separation, if `rate` is at the target shown.
inline auto spread_of(const Values& values, double rate) {
  return [rate, width = values["width"], floor = values["floor"]](double separation) {
    const double distance = wrap_degrees(separation) / width;
    return separation == 0 ? rate
                           : rate * (floor + (1 - floor) * std::exp(-distance * distance / 2));
  };
}

/// At shown · targets + affected.
inline std::vector<double> spread_table(const Values& values, double rate,
                                        std::span<const double> targets) {
  const auto gain_at = spread_of(values, rate);
  const std::size_t count = targets.size();
  std::vector<double> table(count * count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      table[i * count + j] = table[j * count + i] = gain_at(targets[i] - targets[j]);
    }
  }
  return table;
}

inline bool spread_is_unknown(const Fit& fit, const Values& values) {
  // With a floor of 1 the curve is level at any width.
  return fit.stand_ins.contains("floor") ||
         (fit.stand_ins.contains("width") && values["floor"] < 1);
}

}  // namespace reachlab::fit
