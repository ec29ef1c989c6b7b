#include "landscape.hpp"

#include <reachlab/core/checks.hpp>
#include <stdexcept>

#include "families.hpp"

namespace reachlab::fit {
namespace {

double on_scale(const FreeParameter& parameter, double value) {
  if (parameter.scale == Scale::logarithmic) {
    return std::log(value);
  }
  return parameter.scale == Scale::squared ? value * value : value;
}

}  // namespace

Landscape::Landscape(const Definition& definition, const Sequence& sequence)
    : definition_(definition), sequence_(sequence) {
  check_parameters(definition.parameters);
  for (const FreeParameter& parameter : definition.parameters) {
    values_.set(parameter.name, parameter.usual);
    if (is_fitted(parameter, sequence)) {
      parameters_.push_back(parameter);
      least_.push_back(on_scale(parameter, parameter.least));
      most_.push_back(on_scale(parameter, parameter.most));
    }
  }
  for (std::size_t lower = 0; lower < parameters_.size(); ++lower) {
    if (const auto upper =
            std::ranges::find(parameters_, parameters_[lower].at_most, &FreeParameter::name);
        upper != parameters_.end()) {
      orders_.push_back(
          {.lower = lower, .upper = static_cast<std::size_t>(upper - parameters_.begin())});
    }
  }
  check_count("the number of parameters to fit", static_cast<double>(parameters_.size()), 1);
}

double Landscape::value_of(std::size_t index, double coordinate) const {
  const FreeParameter& parameter = parameters_[index];
  if (parameter.scale != Scale::logarithmic) {
    return parameter.scale == Scale::squared ? std::sqrt(coordinate) : coordinate;
  }
  // A bound must come back exactly, to be recognized, even from a step that rounding left short.
  const double value = std::exp(coordinate);
  for (const double bound : {parameter.least, parameter.most}) {
    if (std::abs(value / bound - 1) < 1e-12) {
      return bound;
    }
  }
  return value;
}

Coordinates Landscape::coordinates_of(const Values& start) const {
  Coordinates at(parameters_.size());
  for (std::size_t i = 0; i < at.size(); ++i) {
    const FreeParameter& parameter = parameters_[i];
    const double value = start.has(parameter.name) ? start[parameter.name] : parameter.usual;
    at[i] = std::clamp(on_scale(parameter, value), least_[i], most_[i]);
  }
  return at;
}

std::vector<Coordinates> Landscape::starts() const {
  std::vector<Coordinates> all;
  if (definition_.starts) {
    for (const Values& start : definition_.starts(sequence_.mean, sequence_.variance)) {
      const auto known = std::ranges::count_if(
          definition_.parameters, [&](const FreeParameter& each) { return start.has(each.name); });
      if (static_cast<std::size_t>(known) < start.size()) {
        throw std::logic_error("a start of the model '" + definition_.name +
                               "' names a parameter that it does not have");
      }
      all.push_back(coordinates_of(start));
    }
    check_count("the number of starts", static_cast<double>(all.size()), 1);
    return all;
  }
  all.push_back(coordinates_of({}));
  for (const FreeParameter& parameter : parameters_) {
    for (const double share : {0.02, 0.2, 0.5, 0.9}) {
      all.push_back(
          coordinates_of({{parameter.name, std::lerp(parameter.least, parameter.most, share)}}));
    }
  }
  return all;
}

void Landscape::forecast_at(std::span<const double> at, Forecast& forecast) {
  for (std::size_t i = 0; i < at.size(); ++i) {
    values_.set(parameters_[i].name, value_of(i, at[i]));
  }
  make_forecast(definition_, values_, sequence_, forecast);
}

double Landscape::height_at(std::span<const double> at, Forecast& forecast) {
  forecast_at(at, forecast);
  return log_likelihood(forecast, sequence_.trials);
}

}  // namespace reachlab::fit
