#include <reachlab/cli/parameters.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <reachlab/cli/names.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

namespace reachlab::cli {
namespace {

void check_radius(std::string_view what, double value) {
  check(value > 0 && value <= 180, what, value, "above 0 and at most 180 degrees");
}
void check_rewards(std::string_view what, double value) { check_count(what, value, 0); }
void check_neurons(std::string_view what, double value) { check_count(what, value, 3, 1e6); }

using P = Parameters;

constexpr std::array<Flag, 12> flag_table{{
    {"noise", "sigma", "σ", "target distances", "Standard deviation of the motor noise, per axis",
     &P::noise, check_positive},
    {"noise-deg", "", "σ", "°", "The noise as an arc at the target's distance", &P::noise,
     check_positive, [](P& p, double value) { p.noise = to_radians(value); }},
    {"target-size", "epsilon", "ε", "target distances²", "The target's squared radius",
     &P::target_size, check_positive},
    {"target-radius", "", "radius", "°", "The target's radius, in place of its size",
     &P::target_size, check_radius,
     [](P& p, double value) { p.target_size = squared_chord(value); }},
    {"rotation", "gamma", "γ", "°", "Rotation of the cursor, counter-clockwise", &P::rotation,
     check_finite},
    {"error", "", "E₀", "target distances²",
     "The initial noiseless error, in place of the rotation", &P::rotation, check_nonnegative,
     [](P& p, double value) { p.error = value; }},
    {"learning-rate", "eta", "η̄", "", "Normalized learning rate", &P::learning_rate,
     check_nonnegative},
    {"tuning-width", "rho", "ρ", "", "Width of the tuning curves", &P::tuning_width,
     check_positive},
    {"separation", "", "Δθ", "°", "Angle between two targets", &P::separation, check_finite},
    {"rewards", "", "k", "", "A count of rewarded trials", &P::rewards, check_rewards},
    {"neurons", "", "N", "", "Neurons in the input layer (default: the limit of many)", &P::neurons,
     check_neurons},
    {"smoothing", "", "T", "target distances²", "Smoothing of a smooth or stochastic reward",
     &P::smoothing, check_positive},
}};

std::string with_dashes_as(char replacement, std::string_view name) {
  std::string text(name);
  std::ranges::replace(text, '-', replacement);
  return text;
}

}  // namespace

double Parameters::initial_error() const { return error ? *error : squared_chord(rotation); }

void Flag::set(Parameters& parameters, double value) const {
  if (convert != nullptr) {
    convert(parameters, value);
  } else {
    parameters.*input = value;
  }
}

std::string Flag::column() const { return with_dashes_as('_', name); }

std::string Flag::axis_label() const {
  std::string label = with_dashes_as(' ', name.substr(0, name.find("-deg")));
  if (!label.ends_with(symbol)) {
    label += fmt::format(" {}", symbol);
  }
  return unit.empty() ? label : fmt::format("{} ({})", label, unit);
}

std::string Flag::setting(double value) const {
  return fmt::format("{} = {:.6g}{}", symbol, value, unit == "°" ? unit : "");
}

std::span<const Flag> flags() { return flag_table; }

const Flag& flag_of(Input input) { return *std::ranges::find(flag_table, input, &Flag::input); }

void Given::add(const Flag& flag, std::string_view text) {
  if (const GivenValues* other = find(flag.input)) {
    throw InvalidArgument(other->flag == &flag
                              ? fmt::format("--{} is given twice; write a list as A,B", flag.name)
                              : fmt::format("--{} and --{} set the same thing; give only one",
                                            other->flag->name, flag.name));
  }
  const std::string what = fmt::format("--{}", flag.name);
  std::vector<double> values = parse_values(what, text);
  for (const double value : values) {
    flag.check(what, value);
  }
  numbers.push_back({&flag, std::move(values)});
}

void Given::set_reward(std::string_view name) {
  const auto* const found = std::ranges::find(reward_names, name);
  if (found == reward_names.end()) {
    refuse_unknown("reward", name, {reward_names.begin(), reward_names.end()});
  }
  reward = static_cast<RewardKind>(found - reward_names.begin());
}

void Given::check_smoothing_has_a_use() const {
  if (find(&P::smoothing) != nullptr && reward.value_or(RewardKind::binary) == RewardKind::binary) {
    throw InvalidArgument("--smoothing needs --reward smooth or --reward stochastic");
  }
}

const GivenValues* Given::find(Input input) const {
  const auto found = std::ranges::find_if(
      numbers, [&](const GivenValues& given) { return given.flag->input == input; });
  return found == numbers.end() ? nullptr : &*found;
}

std::vector<GivenValues> Given::axes(std::span<const Input> inputs) const {
  std::vector<GivenValues> result;
  for (const Input input : inputs) {
    const GivenValues* const given = find(input);
    result.push_back(given != nullptr ? *given
                                      : GivenValues{&flag_of(input), {Parameters{}.*input}});
  }
  return result;
}

std::vector<GridPoint> grid(const std::vector<GivenValues>& axes, const Parameters& base,
                            std::size_t most) {
  double size = 1;
  for (const GivenValues& axis : axes) {
    size *= static_cast<double>(axis.values.size());
  }
  check_count("the number of combinations of parameters", size, 1, static_cast<double>(most));
  std::vector<GridPoint> points{{base, {}}};
  for (const GivenValues& axis : axes) {
    std::vector<GridPoint> longer;
    longer.reserve(points.size() * axis.values.size());
    for (const GridPoint& point : points) {
      for (const double value : axis.values) {
        longer.push_back(point);
        axis.flag->set(longer.back().parameters, value);
        longer.back().values.push_back(value);
      }
    }
    points = std::move(longer);
  }
  return points;
}

}  // namespace reachlab::cli
