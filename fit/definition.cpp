#include <reachlab/fit/definition.hpp>

#include <reachlab/core/checks.hpp>
#include <stdexcept>
#include <tuple>

#include "forecast.hpp"

namespace reachlab::fit {
namespace {

constexpr auto name_in_pair = &std::pair<std::string, double>::first;

void check_order(const FreeParameter& lower, std::span<const FreeParameter> all) {
  const auto upper = std::ranges::find(all, lower.at_most, &FreeParameter::name);
  const auto range = [](const FreeParameter& each) {
    return std::tuple(each.least, each.most, each.scale, each.needs_several_targets);
  };
  if (upper == all.end() || !upper->at_most.empty() || lower.scale != Scale::linear ||
      range(lower) != range(*upper) ||
      std::ranges::count(all, lower.at_most, &FreeParameter::at_most) > 1) {
    throw InvalidArgument(
        "the `at_most` of " + lower.name, "'" + lower.at_most + "'",
        "a parameter with the same bounds and a linear scale, which is in no other such pair");
  }
}

}  // namespace

double Values::operator[](std::string_view name) const {
  const auto found = std::ranges::find(values_, name, name_in_pair);
  if (found == values_.end()) {
    throw std::out_of_range("the model asks for '" + std::string(name) +
                            "', which is not among its parameters");
  }
  return found->second;
}

bool Values::has(std::string_view name) const {
  return std::ranges::count(values_, name, name_in_pair) > 0;
}

void Values::set(std::string_view name, double value) {
  const auto found = std::ranges::find(values_, name, name_in_pair);
  (found == values_.end() ? values_.emplace_back(name, 0) : *found).second = value;
}

Replay::Replay(const Sequence& sequence, Forecast& forecast, Invent invent)
    : sequence_(sequence),
      trials_(sequence.trials),
      targets_(sequence.targets),
      shown_(sequence.shown),
      invent_(std::move(invent)) {
  forecast.means.resize(trials_.size());
  forecast.variances.resize(trials_.size());
  means_ = forecast.means;
  variances_ = forecast.variances;
}

void Replay::refuse(std::size_t trial) const {
  throw std::logic_error("a forecast must expect() each of the " + std::to_string(size()) +
                         " trials in turn, from 0; after " + std::to_string(expected_) +
                         " of them it went to " + std::to_string(trial));
}

void Replay::play(const Definition& definition, const Values& values) {
  definition.forecast(values, *this);
  if (expected_ < size()) {
    refuse(size());
  }
}

void check_parameters(std::span<const FreeParameter> parameters) {
  for (const FreeParameter& each : parameters) {
    // Names become keys of files and columns of tables.
    if (each.name.empty() ||
        each.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos ||
        std::ranges::count(parameters, each.name, &FreeParameter::name) > 1) {
      throw InvalidArgument("a parameter's name", "'" + each.name + "'",
                            "small letters, digits and underscores, and no other parameter's");
    }
    const std::string least = "the least " + each.name;
    check_finite(least, each.least);
    if (each.scale != Scale::linear) {
      (each.scale == Scale::squared ? check_nonnegative : check_positive)(least, each.least);
    }
    check(std::isfinite(each.most) && each.most > each.least, "the most " + each.name, each.most,
          "finite, and above the least");
    check_between("the usual " + each.name, each.usual, each.least, each.most);
    if (!each.at_most.empty()) {
      check_order(each, parameters);
    }
  }
}

}  // namespace reachlab::fit
