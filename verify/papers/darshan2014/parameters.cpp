#include "verify/papers/darshan2014/parameters.hpp"

#include <algorithm>
#include <reachlab/core/angles.hpp>

#include "verify/papers/fields.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

void check_radius(std::string_view what, double value) {
  check(value > 0 && value <= 180, what, value, "above 0 and at most 180 degrees");
}

std::string why_no_smoothing(const Parameters& at) {
  return at.reward == RewardKind::binary
             ? "--smoothing needs --reward smooth or --reward stochastic"
             : "";
}

}  // namespace

const std::vector<Field<Parameters>>& Parameters::fields() {
  static const std::vector<Field<Parameters>> all{
      {&Parameters::noise,
       {.name = "noise",
        .symbol = "σ",
        .unit = "target distances",
        .help = "Standard deviation of the noise that is learned from, per axis",
        .alias = "sigma",
        .check = check_positive}},
      {&Parameters::target_size,
       {.name = "target_size",
        .symbol = "ε",
        .unit = "target distances²",
        .help = "The target's squared radius",
        .alias = "epsilon",
        .check = check_positive}},
      {&Parameters::rotation, rotation_parameter()},
      {&Parameters::error,
       {.name = "error",
        .symbol = "E₀",
        .unit = "target distances²",
        .help = "The initial noiseless error, in place of the rotation",
        .check = check_nonnegative,
        .in_place_of = "rotation"}},
      {&Parameters::learning_rate,
       {.name = "learning_rate",
        .symbol = "η̄",
        .help = "Normalized learning rate",
        .alias = "eta",
        .check = check_nonnegative}},
      {&Parameters::tuning_width,
       {.name = "tuning_width",
        .symbol = "ρ",
        .help = "Width of the tuning curves",
        .alias = "rho",
        .check = check_positive}},
      {&Parameters::separation, separation_parameter()},
      {&Parameters::targets, targets_parameter()},
      {&Parameters::rewards,
       {.name = "rewards",
        .symbol = "k",
        .help = "A count of rewarded trials",
        .check = whole_within(0, 1e300),
        .whole = true}},
      {&Parameters::neurons,
       {.name = "neurons",
        .symbol = "N",
        .help = "Neurons in the input layer (default: the limit of many)",
        .check = whole_within(3, 1e6)}},
      {&Parameters::smoothing,
       {.name = "smoothing",
        .symbol = "T",
        .unit = "target distances²",
        .help = "Smoothing of a smooth or stochastic reward",
        .check = check_positive,
        .why_absent = why_no_smoothing}},
      {&Parameters::reward,
       {.name = "reward",
        .help = "binary (default), smooth or stochastic",
        .words = {reward_names.begin(), reward_names.end()},
        .implied = true}},
  };
  return all;
}

std::vector<Input> flags() {
  std::vector<Input> all = inputs_of_fields<Parameters>();
  const auto add_twin = [&](const Parameter& twin) {
    all.insert(std::ranges::find(all, Input(Parameter{.name = twin.in_place_of})) + 1, twin);
  };
  add_twin({.name = "noise_deg",
            .symbol = "σ",
            .unit = "°",
            .help = "The noise as an arc at the target's distance",
            .check = check_positive,
            .in_place_of = "noise",
            .convert = to_radians});
  add_twin({.name = "target_radius",
            .symbol = "radius",
            .unit = "°",
            .help = "The target's radius, in place of its size",
            .check = check_radius,
            .in_place_of = "target_size",
            .convert = squared_chord});
  return all;
}

double Parameters::initial_error() const { return error ? *error : squared_chord(rotation); }

}  // namespace reachlab::verify::darshan2014
