#pragma once

#include <optional>
#include <reachlab/core/reward.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The model's parameters as both programs take them.
namespace reachlab::cli {

struct Parameters {
  double noise = 0.1;
  double target_size = 0.05;
  double rotation = 30;
  double learning_rate = 0.3;
  double tuning_width = 1;
  double separation = 180;
  double rewards = 1;
  double neurons = 0;  ///< 0 stands for the limit of many
  RewardKind reward = RewardKind::binary;
  double smoothing = 0.05;
  std::optional<double> error = {};  ///< E0, where given in place of the rotation

  double initial_error() const;
  Reward reward_rule() const { return {reward, smoothing}; }
};

/// One of the numbers above. Some can be given through either of two flags.
using Input = double Parameters::*;

struct Flag {
  std::string_view name;  ///< without dashes
  std::string_view alias;
  std::string_view symbol;
  std::string_view unit;
  std::string_view help;
  Input input;
  void (*check)(std::string_view, double);
  /// Null where the value goes into the input as it is.
  void (*convert)(Parameters&, double) = nullptr;

  void set(Parameters& parameters, double value) const;
  std::string column() const;               ///< "target_size"
  std::string axis_label() const;           ///< "rotation γ (°)"
  std::string setting(double value) const;  ///< "γ = 30°"
};

std::span<const Flag> flags();

/// The flag that gives an input directly.
const Flag& flag_of(Input input);

struct GivenValues {
  const Flag* flag;
  std::vector<double> values;
};

/// What the user gave on the command line.
struct Given {
  std::vector<GivenValues> numbers;
  std::optional<RewardKind> reward;

  /// Parses and checks a flag's values. Refuses a second flag for the same input.
  void add(const Flag& flag, std::string_view text);
  void set_reward(std::string_view name);
  void check_smoothing_has_a_use() const;

  bool empty() const { return numbers.empty() && !reward; }
  const GivenValues* find(Input input) const;

  /// An axis for each input, in that order: the values given, or else the default.
  std::vector<GivenValues> axes(std::span<const Input> inputs) const;
};

/// One combination of values from some axes.
struct GridPoint {
  Parameters parameters;
  std::vector<double> values;
};

/// Every combination, with the last axis changing fastest. Refuses more than `most`.
std::vector<GridPoint> grid(const std::vector<GivenValues>& axes, const Parameters& base,
                            std::size_t most);

}  // namespace reachlab::cli
