#include <reachlab/verify/parameters.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/internal/names.hpp>

#include "verify/given.hpp"

namespace reachlab::verify {
namespace {

std::string with_underscores_as(char replacement, std::string name) {
  std::ranges::replace(name, '_', replacement);
  return name;
}

}  // namespace

double Point::operator[](std::string_view name) const {
  if (const std::optional<double> value = find(name)) {
    return *value;
  }
  if (values_.empty()) {
    throw InvalidArgument(fmt::format("unknown parameter '{}'; the point has none", name));
  }
  std::vector<std::string> names(values_.size());
  std::ranges::transform(values_, names.begin(), [](const auto& each) { return each.first; });
  refuse_unknown("parameter", name, names);
}

std::optional<double> Point::find(std::string_view name) const {
  const auto found = std::ranges::find(values_, name, &std::pair<std::string, double>::first);
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

void Point::set(std::string_view name, double value) {
  const auto found = std::ranges::find(values_, name, &std::pair<std::string, double>::first);
  (found == values_.end() ? values_.emplace_back(name, 0) : *found).second = value;
}

double Parameter::value_at(const Point& point) const {
  if (const std::optional<double> value = point.find(name)) {
    return *value;
  }
  return usual_at ? usual_at(point) : usual;
}

bool Parameter::matters_at(const Point& point) const {
  return (!why_absent || why_absent(point).empty()) && (!implied || value_at(point) != usual);
}

void Parameter::set(Point& point, double value) const {
  convert ? point.set(in_place_of, convert(value)) : point.set(name, value);
}

std::string Parameter::flag() const { return "--" + with_underscores_as('-', name); }

std::string Parameter::text(double value) const {
  return words.empty() ? to_text(value) : words.at(static_cast<std::size_t>(value));
}

std::string Parameter::axis_label() const {
  std::string label = with_underscores_as(
      ' ', name.substr(0, name.ends_with("_deg") ? name.size() - 4 : name.size()));
  if (!label.ends_with(symbol)) {
    label += ' ' + symbol;
  }
  return unit.empty() ? label : fmt::format("{} ({})", label, unit);
}

std::string Parameter::setting(double value) const {
  if (!words.empty()) {
    return text(value);
  }
  return fmt::format("{} = {:.6g}{}", symbol.empty() ? with_underscores_as(' ', name) : symbol,
                     value, unit == "°" ? unit : "");
}

Points every_combination(const std::vector<ValuesOf>& axes, const Point& base, std::size_t most) {
  const Combinations combinations(axes, base, most);
  Points points;
  for (std::size_t i = 0; i < combinations.size(); ++i) {
    points.push_back(combinations.point(i));
  }
  return points;
}

}  // namespace reachlab::verify
