#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <reachlab/fit/inference.hpp>
#include <reachlab/fit/trial.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// @file
/// Fits any of the models to one person's trials. docs/fitting.md defines them.
namespace reachlab::fit {

enum class Model {
  static_aim,
  reward,
  reward_motor_noise,
  explore_after_miss,
  state_space,
  population,
  two_rate,
  two_rate_noise,
  own = -1,  ///< a Definition of your own
};

inline constexpr std::array all_models{
    Model::static_aim,  Model::reward,     Model::reward_motor_noise, Model::explore_after_miss,
    Model::state_space, Model::population, Model::two_rate,           Model::two_rate_noise};

/// As on the command line, such as "reward-motor-noise".
std::string_view name_of(Model model);
bool learns_from_reward(Model model);
bool learns_from_cursor(Model model);

/// Angles and noises are in degrees.
struct Parameter {
  std::string name;
  /// Where the trials say nothing about it, the value is NaN and the interval is its whole range.
  Estimate estimate;

  bool estimated() const { return !std::isnan(estimate.value); }
};

struct Fit {
  Model model = Model::static_aim;
  std::vector<Parameter> parameters = {};
  std::size_t observations = 0;  ///< the trials that have a hand angle
  double log_likelihood = 0;
  double sum_of_squares = 0;
  double r_squared = 0;
  /// The hand angle expected on each trial: given the trials before it, but for `state_space`
  /// and `two_rate`, which run on their own predictions.
  std::vector<double> predictions = {};
  bool converged = true;
  bool at_bound = false;
  bool identified = true;
  std::vector<std::string> notes = {};  ///< what the three flags refer to
  /// For each parameter without an estimate, a value that predicts these trials as well as any.
  std::map<std::string, double, std::less<>> stand_ins = {};

  double bic() const;
  /// Throws InvalidArgument if the fit has no such parameter.
  const Estimate& operator[](std::string_view name) const;
};

struct FitOptions {
  std::uint64_t seed = 1;  ///< only `state_space` draws random numbers
  /// Intervals take most of the time. Without them they are NaN, and `identified` says little.
  bool intervals = true;
};

/// Throws InvalidArgument if the trials cannot be fitted, as when they are too few.
Fit fit_model(Model model, std::span<const Trial> trials, const FitOptions& options = {});

/// The trials as a learner with the fit's parameters might have done them. Gaps stay gaps. Rewards
/// follow the simulated cursor, by the reward zone that best explains the given ones.
std::vector<Trial> simulate(const Fit& fit, std::span<const Trial> trials, std::uint64_t seed);

/// The same where the rewarded hand angles are known: `zones` has an entry for each trial, or is
/// empty. The chances of a reward inside and outside them are those of the given trials.
std::vector<Trial> simulate(const Fit& fit, std::span<const Trial> trials, std::uint64_t seed,
                            std::span<const std::optional<HandRange>> zones);

struct Transfer {
  double separation;  ///< from the trained target, in degrees
  double gain;        ///< the share of an error, or of a rewarded deviation, that is learned there
};

/// In ascending order, and only as far as the trials tell. Empty unless the model learns and the
/// trials have several targets.
std::vector<Transfer> generalization(const Fit& fit, std::span<const Trial> trials);

}  // namespace reachlab::fit
