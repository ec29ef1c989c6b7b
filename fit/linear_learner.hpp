#pragma once

#include <reachlab/fit/models.hpp>

#include "sequence.hpp"

// The models that are linear and Gaussian given the rewards: all but `state_space`.
namespace reachlab::fit {

/// The parameters of them all. Each model leaves some at these defaults.
struct LinearLearner {
  Model model = Model::static_aim;
  double initial_aim = 0;
  double learning_rate = 0;
  double noise = 0;  ///< exploration, which reward can reinforce
  double motor_noise = 0;
  double tuning_width = 1;
  double retention = 1;
  double process_noise = 0;
  double width = 30;
  double floor = 0;

  /// How far the aim at this separation moves, for each degree that teaches.
  double gain_at(double separation) const;
  /// The same for each pair of targets, at shown · targets + affected.
  std::vector<double> gains(std::span<const double> targets) const;

  /// In the same order: how far the aim moves for each degree of a rewarded reach's noise along its
  /// length, which no table shows.
  std::vector<double> radial_gains(std::span<const double> targets) const;

  double exploration_after(double reward) const {
    return model == Model::explore_after_miss && reward >= 0.5 ? 0 : noise;
  }
};

/// The scale on which a parameter is searched. A likelihood has no slope in a deviation at 0, which
/// would trap the search there, but it has one in the variance.
enum class Scale { linear, squared, logarithmic };

struct FreeParameter {
  std::string_view name;
  double LinearLearner::*member;
  double least;
  double most;
  Scale scale = Scale::linear;

  double to_coordinate(double value) const;
  double to_value(double coordinate) const;
};

/// The initial aim comes first. With one target, those of generalization are left out.
std::vector<FreeParameter> free_parameters(Model model, std::size_t targets);

LinearLearner learner_of(const Fit& fit, const Sequence& sequence);

/// Where the searches start: spread over the ranges in which likelihoods have several peaks.
std::vector<LinearLearner> starts_for(Model model, const Sequence& sequence);

}  // namespace reachlab::fit
