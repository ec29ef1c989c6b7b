// By symmetry all errors keep one length s on the mean path, which serves as the clock. The
// differences between targets split into Fourier modes, each with a 2 × 2 covariance of its own.
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <reachlab/analytics/slow_learning_time.hpp>
#include <reachlab/analytics/tuning.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"
#include "slow/update_law.hpp"

namespace reachlab::analytics {
namespace {

using Eigen::Matrix2d;
using Eigen::Vector2d;

constexpr double endless = std::numeric_limits<double>::infinity();

// λₖ = Σⱼ a(θⱼ) cos kθⱼ, for k from 0 to m - 1.
std::vector<double> mode_gains(const SlowLearner& learner, const EvenTargets& targets) {
  check_slow_learner(learner);
  // Beyond that λ₁ is lost to rounding.
  check_between("tuning width", learner.tuning_width, 1e-300, 1e3);
  check_count("the number of targets", targets.count, 1, 1000);
  check_nonnegative("error", targets.initial_error);
  check_positive("target size", targets.target_size);
  std::vector<double> gains(targets.count);
  for (int j = 0; j < targets.count; ++j) {
    const double angle = 360.0 * j / targets.count;
    const double shared = overlap({.separation = angle, .tuning_width = learner.tuning_width});
    for (int k = 0; k < targets.count; ++k) {
      gains[k] += shared * direction(k * angle).real();
    }
  }
  return gains;
}

// The logarithms of 1/|M(s)|, and of its integral from the rim to the start.
struct LogTime {
  SlowLearner learner;
  double target_size;
  double whole = 0;

  LogTime(const SlowLearner& who, const EvenTargets& targets)
      : learner(who), target_size(targets.target_size) {
    const double start = std::sqrt(targets.initial_error);
    const double rim = std::sqrt(target_size);
    // The integrand is largest at one end, and may be beyond the largest double there.
    const double largest = std::max(per_length(start), per_length(rim));
    whole = largest +
            std::log(integrate(
                [&](double length) { return std::exp(per_length(length) - largest); }, rim, start));
  }

  double per_length(double length) const {
    const UpdateLaw law = update_law(learner, square(length), target_size);
    return -law.log_chance - std::log(law.pull * length);
  }
};

// The covariance of one target's error along and across itself, over η̄, mode by mode.
class Modes {
 public:
  Modes(const SlowLearner& learner, const EvenTargets& targets, const std::vector<double>& gains)
      : learner_(learner),
        size_(targets.target_size),
        length_(std::sqrt(targets.initial_error)),
        longest_step_((length_ - std::sqrt(size_)) / 200),
        covariances_(gains.size(), Matrix2d::Zero()) {
    const std::size_t count = gains.size();
    first_gain_ = gains[1 % count];
    for (std::size_t k = 0; k < count; ++k) {
      const double above = gains[(k + 1) % count] / first_gain_;
      const double below = gains[(k + count - 1) % count] / first_gain_;
      couplings_.emplace_back(
          Matrix2d{{above + below, above - below}, {above - below, above + below}} / 2);
      strongest_ = std::max(strongest_, above);
    }
  }

  double length() const { return length_; }
  bool at_rim() const { return length_ <= std::sqrt(size_); }

  /// Summed over the modes from `first` on.
  Matrix2d covariance(std::size_t first = 0) const {
    Matrix2d sum = Matrix2d::Zero();
    for (std::size_t k = first; k < covariances_.size(); ++k) {
      sum += covariances_[k];
    }
    return sum;
  }

  double scatter() const {
    const Matrix2d sum = covariance();
    return update_law(learner_, square(length_), size_)
        .scatter(square(length_), sum(0, 0), sum.trace());
  }

  // The midpoint rule, in steps over which no mode changes by more than a few percent.
  void step() {
    const Rates here = rates_at(length_);
    const double stride = std::min({longest_step_, length_ - std::sqrt(size_),
                                    0.02 / (strongest_ * here.decay.cwiseAbs().maxCoeff())});
    const Rates middle = rates_at(length_ - stride / 2);
    for (std::size_t k = 0; k < covariances_.size(); ++k) {
      const Matrix2d halfway = covariances_[k] + stride / 2 * change(k, here, covariances_[k]);
      covariances_[k] += stride * change(k, middle, halfway);
    }
    length_ = std::max(length_ - stride, std::sqrt(size_));
  }

 private:
  // Along the error and across it, for each unit of length that the path covers.
  struct Rates {
    Vector2d decay;
    Vector2d noise;
  };

  Rates rates_at(double length) const {
    const double error = square(length);
    const UpdateLaw law = update_law(learner_, error, size_);
    const double mean = law.pull * length;
    const Vector2d noise(law.square_along(error) - std::exp(law.log_chance) * square(mean),
                         law.square_across());
    return {.decay = Vector2d(law.pull + law.bend * error, law.pull) / mean,
            .noise = noise / mean * first_gain_ / static_cast<double>(covariances_.size())};
  }

  Matrix2d change(std::size_t mode, const Rates& rates, const Matrix2d& covariance) const {
    const Matrix2d& coupling = couplings_[mode];
    const Matrix2d loss = coupling * rates.decay.asDiagonal() * covariance;
    return coupling * rates.noise.asDiagonal() * coupling - loss - loss.transpose();
  }

  SlowLearner learner_;
  double size_;
  double length_;
  double longest_step_;
  double first_gain_;
  double strongest_ = 1;
  std::vector<Matrix2d> couplings_;  // over λ₁
  std::vector<Matrix2d> covariances_;
};

// The largest value on the way to the rim; infinite if the modes grow too fast to follow.
double largest_on_the_way(Modes modes, const std::function<double(const Modes&)>& value) {
  constexpr int most_steps = 20'000;
  double largest = 0;
  for (int step = 0; !modes.at_rim(); ++step) {
    modes.step();
    const double here = value(modes);
    if (step == most_steps || !(here < 1e100)) {
      return endless;
    }
    largest = std::max(largest, here);
  }
  return largest;
}

}  // namespace

SlowTime slow_learning_time(const SlowLearner& learner, const EvenTargets& targets) {
  const std::vector<double> gains = mode_gains(learner, targets);
  check_positive("learning rate", learner.learning_rate);
  if (targets.initial_error <= targets.target_size) {
    return {.trials = 0, .validity = {}};
  }
  const double start = std::sqrt(targets.initial_error);
  const double rim = std::sqrt(targets.target_size);
  const double scatter = largest_on_the_way(Modes(learner, targets, gains), &Modes::scatter);
  // One reward must also be a small part of the way.
  const double one_reward =
      start * update_law(learner, targets.initial_error, targets.target_size).pull / (start - rim);
  return {.trials = targets.count * std::exp(LogTime(learner, targets).whole) /
                    (learner.learning_rate * gains[1 % gains.size()]),
          .validity = {.scatter = learner.learning_rate * std::max(scatter, one_reward)}};
}

// A lead δ along the path is a lead δ/speed in time. The delay sets in where the median lag between
// the two targets, at its largest on the way, is as long as the learning time itself.
std::optional<DelayOnset> delay_onset(const SlowLearner& learner, double initial_error,
                                      double target_size) {
  constexpr double median_of_absolute_normal = 0.6744897501960817;
  const EvenTargets pair{.count = 2, .initial_error = initial_error, .target_size = target_size};
  const std::vector<double> gains = mode_gains(learner, pair);
  if (initial_error <= target_size) {
    return std::nullopt;
  }
  const LogTime time(learner, pair);
  const auto lag_variance_under = [&](const std::vector<double>& coupled) {
    return largest_on_the_way(Modes(learner, pair, coupled), [&](const Modes& modes) {
      return 4 * modes.covariance(1)(0, 0) *
             std::exp(2 * (time.per_length(modes.length()) - time.whole));
    });
  };
  const double lag_variance = lag_variance_under(gains);
  if (std::isinf(lag_variance)) {
    throw OutOfReach(
        "the targets drift apart too fast to follow, so there is a delay at any learning rate that "
        "could be tried");
  }
  const double onset = 1 / (square(median_of_absolute_normal) * lag_variance);
  constexpr double least_gap = 1.25;
  constexpr double largest_rate = 0.3;
  const double gap = (std::sqrt(initial_error) - std::sqrt(target_size)) /
                     std::hypot(learner.noise, learner.motor_noise);
  const bool interfere = lag_variance >= 2 * lag_variance_under({1, 1});
  return onset < 1 ? std::optional(DelayOnset{
                         .learning_rate = onset,
                         .holds = gap >= least_gap && onset <= largest_rate && interfere})
                   : std::nullopt;
}

}  // namespace reachlab::analytics
