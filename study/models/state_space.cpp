// Tanaka, Sejnowski & Krakauer 2009, Eqs. 1 and 2.
#include <map>

#include "study/models/linear.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study::state_space_model {
namespace {

using ByAngle = std::map<double, double>;

// 45 for "gain_45" and the stem "gain_".
std::optional<double> angle_in(const std::string& key, std::string_view stem) {
  return key.starts_with(stem) ? table::number_in(std::string_view(key).substr(stem.size()))
                               : std::nullopt;
}

// Straight between the two neighbours around the circle.
std::function<double(double)> interpolated(ByAngle values) {
  const auto first = *values.begin();
  const auto last = *values.rbegin();
  values.insert({{last.first - 360, last.second}, {first.first + 360, first.second}});
  return [values](double angle) {
    const auto right = values.upper_bound(angle);
    const auto left = std::prev(right);
    return std::lerp(left->second, right->second,
                     (angle - left->first) / (right->first - left->first));
  };
}

std::function<double(double)> gains_from(ByAngle gains, Individual& person) {
  if (gains.begin()->first >= 0) {
    for (const auto& [separation, gain] : ByAngle(gains)) {
      gains.emplace(wrap_degrees(-separation), gain);
    }
  }
  std::ranges::transform(gains, std::back_inserter(person.separations),
                         &ByAngle::value_type::first);
  if (gains.size() > 1) {
    return interpolated(gains);
  }
  return [only = *gains.begin()](double separation) {
    return separation == only.first ? only.second : 0;
  };
}

Individual read_free_gains(const Section& table) {
  std::vector<fit::FreeParameter> parameters{
      {.name = "noise", .unit = "°", .least = 0, .most = 180, .usual = usual_motor_noise},
      {.name = "initial_aim", .least = -180, .most = 180},
      {.name = "gain_0", .least = -10, .most = 10, .usual = 0.2}};
  for (const auto& item : table.tree().items()) {
    if (angle_in(item.key(), "gain_")) {
      parameters.push_back({.name = item.key(), .least = -10, .most = 10});
    } else if (angle_in(item.key(), "initial_aim_")) {
      parameters.push_back({.name = item.key(), .least = -180, .most = 180});
    }
  }
  Individual person;
  const fit::Values values = read_values(table, parameters, {}, person.warnings);
  ByAngle gains;
  ByAngle aims;
  for (const fit::FreeParameter& each : parameters) {
    if (const std::optional<double> separation = angle_in(each.name, "gain_")) {
      gains[wrap_degrees(*separation)] = values[each.name];
    } else if (const std::optional<double> target = angle_in(each.name, "initial_aim_")) {
      aims[wrap_degrees(*target)] = values[each.name];
    }
  }
  const bool one_aim = aims.empty() || table.has("initial_aim");
  person.model =
      sim::linear_model({.processes = {{.rate = 1}},
                         .spread = gains_from(gains, person),
                         .bias = one_aim ? everywhere(values["initial_aim"]) : interpolated(aims),
                         .motor_noise = values["noise"],
                         .sees_motor_noise = false});
  return person;
}

}  // namespace

void add_to(Models& models) {
  KnownModel model = from_likelihood(fit::Model::state_space, 5);
  model.title = "the state-space model of Tanaka et al. (2009)";
  model.description =
      "The error of the aim corrects the aim at every target, by a gain that depends on the "
      "separation between them. Nothing is forgotten, and the hand's noise teaches nothing.";
  model.read_learner = read_free_gains;
  models.add_known(model);
}

}  // namespace reachlab::study::state_space_model
