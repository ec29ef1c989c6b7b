#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <reachlab/core/angles.hpp>
#include <span>
#include <vector>

/// @file
/// Any number of targets, for a small learning rate. Ours, not the paper's: the outputs follow a
/// mean path, with Gaussian scatter around it. It is for a disc and a binary reward.
namespace reachlab::analytics {

struct SlowLearner {
  double noise;          ///< σ
  double learning_rate;  ///< η̄
  double tuning_width;   ///< ρ, of so many neurons that their number does not matter
  double motor_noise = 0;
};

/// Whether a result can be trusted, judged from the theory's own scatter.
struct Validity {
  /// κ: how far learners have scattered, against the distance over which the rule changes, squared.
  /// It grows with η̄. The relative error of an SD or a time, and the error of a correlation, are
  /// seldom larger; docs/theory.md has the measured errors.
  double scatter = 0;

  static constexpr double most_scatter = 0.2;
  bool holds() const { return scatter <= most_scatter; }
};

/// What one trial shows.
struct Presentation {
  std::size_t target;  ///< an index into the directions
  double rotation;
  double target_size;  ///< ε
  bool feedback = true;
};

/// A target's noiseless error E0 over learners, were it shown now.
struct SlowError {
  double on_path;             ///< for η̄ → 0
  double mean;                ///< with its term of order η̄
  double standard_deviation;  ///< of order √η̄
  double hit_rate;            ///< with its term of order η̄
  Validity validity;
};

struct SlowCorrelation {
  double value;    ///< NaN before anything is learned
  double on_path;  ///< for η̄ → 0; NaN also where an error on the path is 0
  Validity validity;
};

/// The theory's state, to be taken through an experiment trial by trial. Each trial may have its
/// own rotation and size, which covers ramps that advance with time.
class SlowLearning {
 public:
  /// Directions are in degrees. The untrained output points at each, with length 1.
  SlowLearning(const SlowLearner& learner, const std::vector<double>& directions);

  /// A trial that is the same for all learners. It costs m² steps for m targets.
  void present(const Presentation& trial);
  /// A trial that each learner draws from these, whatever came before. It costs m³ steps.
  void present_any_of(std::span<const Presentation> trials);
  /// The same for a trial of a round that shows each of these once, in a shuffled order. The
  /// results then hold between rounds: within one, it matters which targets have had their turn.
  void present_next_of(std::span<const Presentation> trials);

  SlowError error(const Presentation& trial) const;
  /// Between two targets' noiseless errors, over learners.
  SlowCorrelation correlation(const Presentation& first, const Presentation& second) const;

  /// The mean of a target's noiseless output y, with its term of order η̄.
  Vector2 mean_output(std::size_t target) const;
  /// Of two targets' outputs: xx, xy, yx and yy.
  std::array<double, 4> output_covariance(std::size_t first, std::size_t second) const;
  /// Of the outputs' means and covariances. Once it no longer holds, it stays so.
  Validity validity() const { return {.scatter = scatter_}; }

 private:
  void advance(std::span<const Presentation> trials, bool independent);
  Vector2 error_on_path(const Presentation& trial) const;
  double linear_covariance(const Presentation& first, const Presentation& second) const;
  double error_covariance(const Presentation& first, const Presentation& second) const;

  SlowLearner learner_;
  std::vector<double> directions_;
  std::vector<double> overlaps_;  // m × m
  std::vector<Vector2> path_;
  std::vector<Vector2> shift_;      // of the mean from the path
  std::vector<double> covariance_;  // 2m × 2m
  std::vector<double> widest_;      // the largest variance that each target's E0 has had
  double scatter_ = 0;
};

}  // namespace reachlab::analytics
