#include "scoring.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/stop.hpp>

namespace reachlab::fit {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// Below this, the likelihood does not depend on a coordinate.
constexpr double least_curvature = 1e-14;

// Slopes are finite differences, over this share of a coordinate or of its typical size.
constexpr double difference_step = 1e-7;
constexpr double typical_size = 0.1;
constexpr double typical_share_of_variance = 1e-3;

// A width far below the targets' separation has almost no information, so damping in proportion to
// that would not hold it back.
constexpr double stiffness_of_a_logarithm = 100;

// How far to trust the quadratic model: the more damping, the shorter the step.
class Damping {
 public:
  double value() const { return value_; }
  void after_failure() { value_ = std::max(4 * value_, least_after_failure); }

  // Nielsen's (1999) rule: the better the promise was kept, the less damping.
  void after_success(double gained, double promised) {
    value_ *= std::max(0.1, 1 - std::pow(2 * gained / promised - 1, 3));
    value_ = std::max(value_, gained < promised / 2 ? least_after_poor_step : least);
  }

 private:
  static constexpr double least = 1e-7;
  static constexpr double least_after_failure = 1e-4;
  static constexpr double least_after_poor_step = 1e-2;
  double value_ = 1e-3;
};

// The step that maximizes the quadratic model. A coordinate that would leave its range stops at the
// bound, and the others are solved for again.
VectorXd bounded_step(MatrixXd curvature, VectorXd gradient, const VectorXd& lowest,
                      const VectorXd& highest) {
  const auto pin = [&](Eigen::Index i, double move) {
    gradient -= curvature.col(i) * move;
    curvature.row(i).setZero();
    curvature.col(i).setZero();
    curvature(i, i) = 1;
    gradient[i] = move;
  };
  const VectorXd slope = gradient;
  for (Eigen::Index i = 0; i < slope.size(); ++i) {
    if (!(curvature(i, i) > least_curvature) || (slope[i] < 0 ? lowest[i] : highest[i]) == 0) {
      pin(i, 0);
    }
  }
  VectorXd step;
  for (Eigen::Index round = 0; round <= slope.size(); ++round) {
    step = curvature.ldlt().solve(gradient);
    Eigen::Index first_out = -1;
    double least_share = 1;
    for (Eigen::Index i = 0; i < step.size(); ++i) {
      const double allowed = std::clamp(step[i], lowest[i], highest[i]);
      if (allowed != step[i] && allowed / step[i] < least_share) {
        least_share = allowed / step[i];
        first_out = i;
      }
    }
    if (first_out < 0) {
      break;
    }
    pin(first_out, std::clamp(step[first_out], lowest[first_out], highest[first_out]));
  }
  return step;
}

}  // namespace

struct Scoring::Slopes {
  VectorXd gradient;
  MatrixXd information;
  VectorXd stiffness;

  MatrixXd damped(double damping) const {
    MatrixXd matrix = information;
    matrix.diagonal() += damping * (information.diagonal() + stiffness);
    return matrix;
  }
  double promise(const VectorXd& step) const {
    return step.dot(gradient - information.lazyProduct(step) / 2);
  }
};

// A normal observation with mean μ and variance S has the score z·a + (z² − 1)·b/√2 and the
// information aaᵀ + bbᵀ, where z is its standard score, a = ∇μ/√S and b = ∇S/(√2·S).
Scoring::Slopes Scoring::slopes_at(const Box& box, std::span<const double> at,
                                   std::optional<std::size_t> held) {
  const std::size_t count = landscape_.sequence().trials.size();
  const auto size = static_cast<Eigen::Index>(at.size());
  const double root_half = std::sqrt(0.5);
  weights_.resize(count);
  derivatives_.resize(2 * count * (at.size() + 1));
  Eigen::Map<MatrixXd> columns(derivatives_.data(), static_cast<Eigen::Index>(2 * count), size + 1);
  double* const scores = columns.col(size).data();
  for (std::size_t k = 0; k < count; ++k) {
    const std::optional<double>& hand = landscape_.sequence().trials[k].hand_angle;
    weights_[k] = hand ? 1 / std::sqrt(here_.variances[k]) : 0;
    scores[k] = (hand.value_or(0) - here_.means[k]) * weights_[k];
    scores[count + k] = (scores[k] * scores[k] - 1) * root_half;
  }
  Slopes slopes{VectorXd::Zero(size), MatrixXd::Zero(size, size), VectorXd::Zero(size)};
  std::vector<double> moved(at.begin(), at.end());
  for (Eigen::Index i = 0; i < size; ++i) {
    if (held == static_cast<std::size_t>(i)) {
      columns.col(i).setZero();
      continue;
    }
    slopes.stiffness[i] =
        landscape_.parameters()[i].scale == Scale::logarithmic ? stiffness_of_a_logarithm : 0;
    const double typical = landscape_.parameters()[i].scale == Scale::squared
                               ? typical_share_of_variance * landscape_.sequence().variance
                               : typical_size;
    const double step = difference_step * std::max(std::abs(at[i]), typical);
    moved[i] += at[i] + step > box.most(i) ? -step : step;
    box.forecast_at(moved, nearby_);
    const double per_step = 1 / (moved[i] - at[i]);
    moved[i] = at[i];
    double* const column = columns.col(i).data();
    for (std::size_t k = 0; k < count; ++k) {
      const double weight = weights_[k] * per_step;
      column[k] = (nearby_.means[k] - here_.means[k]) * weight;
      column[count + k] =
          (nearby_.variances[k] - here_.variances[k]) * weight * weights_[k] * root_half;
    }
    slopes.gradient[i] = columns.col(i).dot(columns.col(size));
    for (Eigen::Index j = 0; j <= i; ++j) {
      slopes.information(i, j) = slopes.information(j, i) = columns.col(i).dot(columns.col(j));
    }
  }
  return slopes;
}

Peak Scoring::climb(Coordinates start, double tolerance, std::optional<std::size_t> held) {
  constexpr int most_iterations = 300;
  constexpr int most_attempts = 22;
  const auto size = static_cast<Eigen::Index>(start.size());
  const Box box(landscape_, start, held);
  Coordinates next = box.enter(std::move(start));
  Peak peak{next, box.height_at(next, here_)};
  Damping damping;
  VectorXd lowest(size);
  VectorXd highest(size);
  for (int iteration = 0;
       iteration < most_iterations && !peak.converged && std::isfinite(peak.log_likelihood);
       ++iteration) {
    stop_if_asked();
    const Slopes slopes = slopes_at(box, peak.at, held);
    for (Eigen::Index i = 0; i < size; ++i) {
      lowest[i] = box.least(i) - peak.at[i];
      highest[i] = box.most(i) - peak.at[i];
    }
    // Stays so if no step, however short, leads up.
    peak.converged = true;
    for (int attempt = 0; attempt < most_attempts; ++attempt, damping.after_failure()) {
      const VectorXd step =
          bounded_step(slopes.damped(damping.value()), slopes.gradient, lowest, highest);
      const double promised = slopes.promise(step);
      if (!(promised >= 0)) {
        continue;
      }
      for (Eigen::Index i = 0; i < size; ++i) {
        next[i] =
            step[i] >= highest[i] ? box.most(i) : std::max(peak.at[i] + step[i], box.least(i));
      }
      const double reached = box.height_at(next, nearby_);
      const double gained = reached - peak.log_likelihood;
      if (gained > 0) {
        peak = {next, reached, std::max(promised, gained) < tolerance};
        std::swap(here_, nearby_);
        damping.after_success(gained, promised);
      }
      if (gained > 0 || promised < tolerance / 100) {
        break;
      }
    }
  }
  peak.at = box.leave(peak.at);
  return peak;
}

double Scoring::log_information_on_means(std::span<const double> at) {
  landscape_.height_at(at, here_);
  MatrixXd information = slopes_at(Box(landscape_), at, {}).information;
  for (Eigen::Index i = 0; i < information.rows(); ++i) {
    if (landscape_.parameters()[i].scale == Scale::squared) {
      information.row(i).setZero();
      information.col(i).setZero();
    }
    information(i, i) += 1 / std::pow(landscape_.range(i) / 2, 2);
  }
  return information.ldlt().vectorD().array().log().sum();
}

std::vector<double> Scoring::standard_errors(std::span<const double> at) {
  landscape_.height_at(at, here_);
  // A little damping keeps a singular matrix solvable.
  MatrixXd information = slopes_at(Box(landscape_), at, {}).damped(1e-9);
  information.diagonal().array() += 1e-12;
  const Eigen::LDLT<MatrixXd> factors(information);
  std::vector<double> errors(at.size());
  for (Eigen::Index i = 0; i < information.rows(); ++i) {
    const VectorXd unit = VectorXd::Unit(information.rows(), i);
    const VectorXd covariances = factors.solve(unit);
    errors[i] = covariances[i] > 0 ? std::sqrt(covariances[i]) : 1e6;
  }
  return errors;
}

}  // namespace reachlab::fit
