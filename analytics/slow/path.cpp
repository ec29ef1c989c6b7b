// A trial at target s moves every output yⱼ by η̄ aⱼₛ Rξ. Expanding that about the mean path gives
// the path, the covariance from the slope of M, and the mean's shift from its curvature.
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <reachlab/analytics/slow_learning.hpp>
#include <reachlab/analytics/tuning.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"
#include "slow/update_law.hpp"

namespace reachlab::analytics {
namespace {

using Eigen::Index;
using Eigen::Matrix2d;
using Eigen::MatrixXd;
using Eigen::Vector2d;
using Eigen::VectorXd;

Vector2d column_of(Vector2 vector) { return {vector.real(), vector.imag()}; }

Matrix2d matrix_of(const std::array<double, 4>& rows) {
  return Matrix2d{{rows[0], rows[1]}, {rows[2], rows[3]}};
}

// Rξ on one trial, about the mean path.
struct LocalUpdate {
  Vector2d mean;       // M
  Matrix2d slope;      // ∂M/∂e
  Matrix2d square;     // S = E[Rξξᵀ]
  Vector2d curvature;  // what the output's scatter adds to M
};

LocalUpdate local_update(const UpdateLaw& law, const Vector2d& error, const Matrix2d& scatter) {
  const double chance = std::exp(law.log_chance);
  const Matrix2d slope = law.pull * Matrix2d::Identity() + law.bend * error * error.transpose();
  const Vector2d spread = scatter * error;
  return {.mean = chance * law.pull * error,
          .slope = chance * slope,
          .square = chance * law.learned * (Matrix2d::Identity() - slope),
          .curvature =
              chance * ((law.bend * scatter.trace() + law.twist * error.dot(spread)) / 2 * error +
                        law.bend * spread)};
}

double scatter_at(const UpdateLaw& law, const Vector2d& error, const Matrix2d& scatter) {
  const double squared = error.squaredNorm();
  return law.scatter(squared, squared > 0 ? error.dot(scatter * error) / squared : 0,
                     scatter.trace());
}

// An overflow must not pass for a small scatter.
double worse_of(double first, double second) {
  return std::isnan(first + second) ? std::numeric_limits<double>::infinity()
                                    : std::max(first, second);
}

}  // namespace

SlowLearning::SlowLearning(const SlowLearner& learner, const std::vector<double>& directions)
    : learner_(learner),
      directions_(directions),
      shift_(directions.size()),
      widest_(directions.size()) {
  check_slow_learner(learner);
  check_count("the number of targets", static_cast<double>(directions.size()), 1, 1000);
  covariance_.resize(4 * directions.size() * directions.size());
  for (const double one : directions) {
    path_.push_back(direction(one));
    for (const double other : directions) {
      overlaps_.push_back(
          overlap({.separation = one - other, .tuning_width = learner.tuning_width}));
    }
  }
}

void SlowLearning::present(const Presentation& trial) { advance({&trial, 1}, false); }

void SlowLearning::present_any_of(std::span<const Presentation> trials) { advance(trials, true); }

// Over a round the choices add up to the same for everyone, so they add no scatter.
void SlowLearning::present_next_of(std::span<const Presentation> trials) { advance(trials, false); }

Vector2 SlowLearning::error_on_path(const Presentation& trial) const {
  check_count("the target's index", static_cast<double>(trial.target), 0,
              static_cast<double>(path_.size() - 1));
  check_finite("rotation", trial.rotation);
  return direction(directions_[trial.target] - trial.rotation) - path_[trial.target];
}

void SlowLearning::advance(std::span<const Presentation> trials, bool independent) {
  check_count("the number of trials to choose from", static_cast<double>(trials.size()), 1);
  const auto targets = static_cast<Index>(path_.size());
  const auto choices = static_cast<Index>(trials.size());
  const double weight = 1 / static_cast<double>(choices);
  Eigen::Map<MatrixXd> covariance(covariance_.data(), 2 * targets, 2 * targets);
  Eigen::Map<VectorXd> shift(reinterpret_cast<double*>(shift_.data()), 2 * targets);

  // Each choice has two columns in G, and two rows in the others.
  MatrixXd gains = MatrixXd::Zero(2 * targets, 2 * choices);
  MatrixXd feedback = MatrixXd::Zero(2 * choices, 2 * targets);  // ∂M/∂e times C
  MatrixXd noise = MatrixXd::Zero(2 * choices, 2 * choices);
  VectorXd mean = VectorXd::Zero(2 * choices);
  VectorXd bias = VectorXd::Zero(2 * choices);
  std::vector<Matrix2d> slopes(trials.size(), Matrix2d::Zero());
  const auto row_of = [&](Index choice) { return 2 * static_cast<Index>(trials[choice].target); };
  for (Index choice = 0; choice < choices; ++choice) {
    const Presentation& trial = trials[choice];
    const Vector2d error = column_of(error_on_path(trial));
    if (!trial.feedback) {
      continue;
    }
    const Index own = row_of(choice);
    const Matrix2d scatter = covariance.block<2, 2>(own, own);
    const UpdateLaw law = update_law(learner_, error.squaredNorm(), trial.target_size);
    const LocalUpdate update = local_update(law, error, scatter);
    scatter_ = worse_of(scatter_, scatter_at(law, error, scatter));
    widest_[trial.target] = std::max(widest_[trial.target], error_covariance(trial, trial));
    for (Index target = 0; target < targets; ++target) {
      gains.block<2, 2>(2 * target, 2 * choice)
          .diagonal()
          .setConstant(learner_.learning_rate * overlaps_[own / 2 * targets + target]);
    }
    slopes[choice] = weight * update.slope;
    feedback.middleRows<2>(2 * choice) = slopes[choice] * covariance.middleRows<2>(own);
    noise.block<2, 2>(2 * choice, 2 * choice) =
        weight *
        (independent ? update.square : update.square - update.mean * update.mean.transpose());
    mean.segment<2>(2 * choice) = weight * update.mean;
    bias.segment<2>(2 * choice) =
        weight * update.curvature - slopes[choice] * shift.segment<2>(own);
  }
  if (independent) {
    noise -= mean * mean.transpose();
  }
  // J C Jᵀ + G N Gᵀ, where J = I - G ∂M/∂e, is C + G H + (G H)ᵀ for this H.
  for (Index choice = 0; choice < choices; ++choice) {
    noise.middleCols<2>(2 * choice) += feedback.middleCols<2>(row_of(choice)) * slopes[choice];
  }
  const MatrixXd half =
      gains.lazyProduct(MatrixXd(noise.lazyProduct(gains.transpose()) / 2 - feedback));
  covariance += half + half.transpose();
  shift += gains.lazyProduct(bias);
  Eigen::Map<VectorXd>(reinterpret_cast<double*>(path_.data()), 2 * targets) +=
      gains.lazyProduct(mean);
}

Vector2 SlowLearning::mean_output(std::size_t target) const {
  return path_.at(target) + shift_.at(target);
}

std::array<double, 4> SlowLearning::output_covariance(std::size_t first, std::size_t second) const {
  check_count("the target's index", static_cast<double>(std::max(first, second)), 0,
              static_cast<double>(path_.size() - 1));
  const std::size_t row = 2 * path_.size();
  const double* const corner = &covariance_[2 * first * row + 2 * second];
  return {corner[0], corner[1], corner[row], corner[row + 1]};
}

double SlowLearning::linear_covariance(const Presentation& first,
                                       const Presentation& second) const {
  const Matrix2d shared = matrix_of(output_covariance(first.target, second.target));
  return 4 * column_of(error_on_path(first)).dot(shared * column_of(error_on_path(second)));
}

// Of two squared lengths of Gaussian vectors. The second term matters only near the goal.
double SlowLearning::error_covariance(const Presentation& first, const Presentation& second) const {
  return linear_covariance(first, second) +
         2 * matrix_of(output_covariance(first.target, second.target)).squaredNorm();
}

SlowError SlowLearning::error(const Presentation& trial) const {
  const Vector2d error = column_of(error_on_path(trial));
  const double squared = error.squaredNorm();
  const Vector2d shift = column_of(shift_[trial.target]);
  const Matrix2d scatter = matrix_of(output_covariance(trial.target, trial.target));
  const UpdateLaw law = update_law(learner_, squared, trial.target_size);
  const LocalUpdate update = local_update(law, error, scatter);
  const double variance = error_covariance(trial, trial);
  // Three more ways in which the scatter is not Gaussian. Single rewards may be large beside the
  // error. Learners who are ahead or behind may differ by as much as the error that is left. And a
  // few stragglers stand out once all others have come together again.
  const double rate = learner_.learning_rate;
  const double step =
      rate * law.pull * squared + square(rate) * (law.square_along(squared) + law.square_across());
  const double stretch = std::hypot(scatter(0, 0) - scatter(1, 1), 2 * scatter(0, 1));
  const double beside_error = variance > 0 ? (step + 2 * stretch) / (squared + scatter.trace()) : 0;
  const double narrowing =
      widest_[trial.target] > variance ? std::sqrt(widest_[trial.target] / variance) : 1;
  return {.on_path = squared,
          .mean = squared - 2 * error.dot(shift) + scatter.trace(),
          .standard_deviation = std::sqrt(variance),
          .hit_rate = std::exp(law.log_chance) +
                      (update.mean.dot(shift) - (update.slope * scatter).trace() / 2) / law.learned,
          .validity = {.scatter =
                           worse_of(worse_of(narrowing * scatter_, scatter_at(law, error, scatter)),
                                    beside_error)}};
}

SlowCorrelation SlowLearning::correlation(const Presentation& first,
                                          const Presentation& second) const {
  const SlowError one = error(first);
  const SlowError other = error(second);
  return {.value =
              error_covariance(first, second) / (one.standard_deviation * other.standard_deviation),
          .on_path = linear_covariance(first, second) /
                     std::sqrt(linear_covariance(first, first) * linear_covariance(second, second)),
          .validity = {.scatter = worse_of(one.validity.scatter, other.validity.scatter)}};
}

}  // namespace reachlab::analytics
