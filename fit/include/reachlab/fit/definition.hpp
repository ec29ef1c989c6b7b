#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <reachlab/fit/models.hpp>
#include <utility>

/// @file
/// What a model must say to be fitted: its parameters, and what it expects of each reach.
/// Estimates, intervals and simulated tables all follow from that. docs/own-model.md has an
/// example.
namespace reachlab::fit {

/// What a model learns from, and so what it is shown of a trial. Without the cursor every trial has
/// no feedback and no clamp, and without reward no trial has a reward.
enum class Teacher { nothing, reward, cursor, reward_and_cursor };

constexpr bool has_reward(Teacher teacher) {
  return teacher == Teacher::reward || teacher == Teacher::reward_and_cursor;
}
constexpr bool has_cursor(Teacher teacher) {
  return teacher == Teacher::cursor || teacher == Teacher::reward_and_cursor;
}

/// The scale on which a parameter is searched. Use `squared` for a standard deviation: a likelihood
/// has no slope in it at 0, which would trap the search there, but it has one in the variance.
enum class Scale { linear, squared, logarithmic };

/// One number of a model.
struct FreeParameter {
  std::string name;
  std::string unit = {};  ///< "°" for angles and noises
  double least;
  double most;
  double usual = 0;  ///< where it is not given, or not fitted
  Scale scale = Scale::linear;
  bool needs_several_targets = false;  ///< with one target it is not fitted
  /// Another parameter that it may not exceed, such as a slow rate's fast one. Both must be linear,
  /// with the same bounds. Only the search is held to it.
  std::string at_most = {};
};

/// A value for each of some parameters, by name.
class Values {
 public:
  Values() = default;
  Values(std::initializer_list<std::pair<std::string, double>> values) : values_(values) {}

  /// Throws std::out_of_range if there is none of that name.
  double operator[](std::string_view name) const;
  bool has(std::string_view name) const;
  std::size_t size() const { return values_.size(); }
  void set(std::string_view name, double value);

 private:
  std::vector<std::pair<std::string, double>> values_;
};

struct Sequence;
struct Forecast;
struct Definition;

/// One person's trials, which a model goes through in order.
class Replay {
 public:
  /// Makes up a trial's hand angle and reward, from its number, mean and variance.
  using Invent = std::function<void(std::size_t, double, double)>;

  Replay(const Sequence& sequence, Forecast& forecast, Invent invent = {});

  /// The number of trials.
  std::size_t size() const { return trials_.size(); }
  /// The different directions, and the place of a trial's target among them.
  std::span<const double> targets() const { return targets_; }
  std::size_t shown(std::size_t trial) const { return shown_[trial]; }

  /// States the normal law of this trial's hand angle, given the trials before it, and returns the
  /// trial as it then went. Call it for each trial in turn, from 0. A hand angle may be missing.
  const Trial& expect(std::size_t trial, double mean, double variance) {
    const Trial& outcome = expect_recorded(trial, mean, variance);
    if (invent_) {
      invent_(trial, mean, variances_[trial]);
    }
    return outcome;
  }

  /// Keeps the likelihood finite where a search sets every noise to 0.
  static constexpr double least_variance = 1e-12;

  /// @cond INTERNAL
  const Sequence& sequence() const { return sequence_; }
  bool invents() const { return static_cast<bool>(invent_); }
  /// As expect(), unless it invents(). It makes no call, so a filter's state can stay in registers.
  const Trial& expect_recorded(std::size_t trial, double mean, double variance) {
    if (trial != expected_ || trial >= size()) {
      refuse(trial);
    }
    ++expected_;
    means_[trial] = mean;
    variances_[trial] = std::max(variance, least_variance);
    return trials_[trial];
  }
  /// Runs a forecast, and throws std::logic_error unless it went through all the trials.
  void play(const Definition& definition, const Values& values);
  /// @endcond

 private:
  [[noreturn]] void refuse(std::size_t trial) const;

  const Sequence& sequence_;
  std::size_t expected_ = 0;
  std::span<const Trial> trials_;
  std::span<const double> targets_;
  std::span<const std::uint8_t> shown_;
  std::span<double> means_;
  std::span<double> variances_;
  Invent invent_;
};

/// A number for each trial, in degrees.
struct Course {
  std::string name;
  std::vector<double> values;
};

/// A model with a likelihood. Its functions are called on several threads at once.
struct Definition {
  Model model = Model::own;
  std::string name;
  std::string description = {};  ///< one sentence, which names the parameters
  Teacher teacher = Teacher::nothing;
  /// If one is named `initial_aim`, the others' intervals allow for its having been fitted. If one
  /// is
  /// named `process_noise`, on the squared scale, they allow for the drift that the others absorb.
  std::vector<FreeParameter> parameters = {};
  /// Goes through the trials. This is the likelihood, and also how a table is simulated.
  std::function<void(const Values&, Replay&)> forecast;
  /// Where the searches start, given the hand angles' mean and variance; a parameter that a start
  /// lacks is at its usual value. Without it, each parameter in turn is moved across its range.
  std::function<std::vector<Values>(double mean, double variance)> starts = {};
  /// See generalization().
  std::function<std::vector<Transfer>(const Fit&, const Values&, std::span<const Trial>)> transfer =
      {};
  /// Its forecast never looks at a hand angle.
  bool runs_free = false;
  /// The hidden parts of the aim, when the model runs on its own predictions; see free_run().
  std::function<std::vector<Course>(const Values&, const Sequence&)> processes = {};
  /// For a model whose parameters depend on the trials: it replaces the search for the greatest
  /// likelihood.
  std::function<Fit(const Sequence&, const FitOptions&)> own_method = {};
};

/// Throws InvalidArgument unless it is one of `all_models`.
const Definition& definition_of(Model model);

/// Throws InvalidArgument for a name that is empty or taken, or for bounds that make no range.
void check_parameters(std::span<const FreeParameter> parameters);

/// As those of models.hpp, for any definition.
Fit fit_model(const Definition& definition, std::span<const Trial> trials,
              const FitOptions& options = {});
std::vector<Trial> simulate(const Definition& definition, const Fit& fit,
                            std::span<const Trial> trials, std::uint64_t seed,
                            std::span<const std::optional<HandRange>> zones = {});
std::vector<Transfer> generalization(const Definition& definition, const Fit& fit,
                                     std::span<const Trial> trials);

/// What a model does when it sees no hand angle at all: first its mean hand angle, named "free",
/// and then any processes. A forecast of the next trial can lean on the last reach, and so may
/// follow a curve that the model could never produce.
std::vector<Course> free_run(const Definition& definition, const Fit& fit,
                             std::span<const Trial> trials);

}  // namespace reachlab::fit
