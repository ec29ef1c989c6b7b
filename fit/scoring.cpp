#include "scoring.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace reachlab::fit {
namespace {

constexpr int most_free = 7;
using SmallVector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, most_free>;
using SmallMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, most_free, most_free>;

// The step that maximizes the quadratic model. A coordinate that would leave its range stops at the
// bound, and the others are solved for again.
SmallVector bounded_step(SmallMatrix curvature, SmallVector gradient, const SmallVector& lowest,
                         const SmallVector& highest) {
  const auto pin = [&](Eigen::Index i, double move) {
    gradient -= curvature.col(i) * move;
    curvature.row(i).setZero();
    curvature.col(i).setZero();
    curvature(i, i) = 1;
    gradient[i] = move;
  };
  const SmallVector slope = gradient;
  for (Eigen::Index i = 0; i < slope.size(); ++i) {
    if (!(curvature(i, i) > 1e-14) || (slope[i] < 0 ? lowest[i] : highest[i]) == 0) {
      pin(i, 0);
    }
  }
  SmallVector step;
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
  SmallVector gradient;
  SmallMatrix information;
  // A width far below the targets' separation has almost no information, so damping in proportion
  // to that would not hold it back.
  SmallVector stiffness;

  SmallMatrix damped(double damping) const {
    SmallMatrix matrix = information;
    matrix.diagonal() += damping * (information.diagonal() + stiffness);
    return matrix;
  }
  double promise(const SmallVector& step) const {
    return step.dot(gradient - information.lazyProduct(step) / 2);
  }
};

Scoring::Scoring(Model model, const Sequence& sequence)
    : model_(model),
      sequence_(sequence),
      parameters_(free_parameters(model, sequence.targets.size())) {
  for (const FreeParameter& parameter : parameters_) {
    least_.push_back(parameter.to_coordinate(parameter.least));
    most_.push_back(parameter.to_coordinate(parameter.most));
  }
}

std::vector<double> Scoring::coordinates_of(const LinearLearner& learner) const {
  std::vector<double> at(parameters_.size());
  for (std::size_t i = 0; i < at.size(); ++i) {
    at[i] = std::clamp(parameters_[i].to_coordinate(learner.*parameters_[i].member), least_[i],
                       most_[i]);
  }
  return at;
}

LinearLearner Scoring::learner_at(std::span<const double> at) const {
  LinearLearner learner{.model = model_};
  for (std::size_t i = 0; i < at.size(); ++i) {
    learner.*parameters_[i].member = parameters_[i].to_value(at[i]);
  }
  return learner;
}

double Scoring::evaluate(std::span<const double> at, Forecast& forecast) const {
  filter(learner_at(at), sequence_, forecast);
  return log_likelihood(forecast, sequence_.trials);
}

// A normal observation with mean μ and variance S has the score z·a + (z² − 1)·b/√2 and the
// information aaᵀ + bbᵀ, where z is its standard score, a = ∇μ/√S and b = ∇S/(√2·S).
Scoring::Slopes Scoring::slopes_at(std::span<const double> at, std::optional<std::size_t> held) {
  const std::size_t count = sequence_.trials.size();
  const auto size = static_cast<Eigen::Index>(at.size());
  const double root_half = std::sqrt(0.5);
  weights_.resize(count);
  derivatives_.resize(2 * count * (at.size() + 1));
  Eigen::Map<Eigen::MatrixXd> columns(derivatives_.data(), static_cast<Eigen::Index>(2 * count),
                                      size + 1);
  double* const scores = columns.col(size).data();
  for (std::size_t k = 0; k < count; ++k) {
    const std::optional<double>& hand = sequence_.trials[k].hand_angle;
    weights_[k] = hand ? 1 / std::sqrt(here_.variances[k]) : 0;
    scores[k] = (hand.value_or(0) - here_.means[k]) * weights_[k];
    scores[count + k] = (scores[k] * scores[k] - 1) * root_half;
  }
  Slopes slopes{SmallVector::Zero(size), SmallMatrix::Zero(size, size), SmallVector::Zero(size)};
  std::vector<double> moved(at.begin(), at.end());
  for (Eigen::Index i = 0; i < size; ++i) {
    if (held == static_cast<std::size_t>(i)) {
      columns.col(i).setZero();
      continue;
    }
    slopes.stiffness[i] = parameters_[i].scale == Scale::logarithmic ? 100 : 0;
    const double typical = parameters_[i].scale == Scale::squared ? 1e-3 * sequence_.variance : 0.1;
    const double step = 1e-7 * std::max(std::abs(at[i]), typical);
    moved[i] += at[i] + step > most_[i] ? -step : step;
    filter(learner_at(moved), sequence_, nearby_);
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

Peak Scoring::climb(std::vector<double> start, double tolerance, std::optional<std::size_t> held) {
  constexpr int most_iterations = 300;
  constexpr double least_damping = 1e-7;
  constexpr int most_attempts = 22;
  const auto size = static_cast<Eigen::Index>(start.size());
  const auto as_vector = [&](const std::vector<double>& values) {
    return SmallVector(Eigen::Map<const Eigen::VectorXd>(values.data(), size));
  };
  Peak peak{start, evaluate(start, here_)};
  std::vector<double> next = std::move(start);
  double damping = 1e-3;
  for (int iteration = 0;
       iteration < most_iterations && !peak.converged && std::isfinite(peak.log_likelihood);
       ++iteration) {
    const Slopes slopes = slopes_at(peak.at, held);
    const SmallVector lowest = as_vector(least_) - as_vector(peak.at);
    const SmallVector highest = as_vector(most_) - as_vector(peak.at);
    // Stays so if no step, however short, leads up.
    peak.converged = true;
    for (int attempt = 0; attempt < most_attempts;
         ++attempt, damping = std::max(4 * damping, 1e-4)) {
      const SmallVector step =
          bounded_step(slopes.damped(damping), slopes.gradient, lowest, highest);
      const double promised = slopes.promise(step);
      if (!(promised >= 0)) {
        continue;
      }
      for (Eigen::Index i = 0; i < size; ++i) {
        next[i] = step[i] >= highest[i] ? most_[i] : std::max(peak.at[i] + step[i], least_[i]);
      }
      const double reached = evaluate(next, nearby_);
      const double gained = reached - peak.log_likelihood;
      if (gained > 0) {
        peak = {next, reached, std::max(promised, gained) < tolerance};
        std::swap(here_, nearby_);
        // Nielsen's (1999) rule: the better the promise was kept, the less damping.
        damping *= std::max(0.1, 1 - std::pow(2 * gained / promised - 1, 3));
        damping = std::max(damping, gained < promised / 2 ? 1e-2 : least_damping);
      }
      if (gained > 0 || promised < tolerance / 100) {
        break;
      }
    }
  }
  return peak;
}

double Scoring::aim_precision(std::span<const double> at) {
  LinearLearner learner = learner_at(at);
  filter(learner, sequence_, here_);
  learner.initial_aim += 1;  // the means are linear in it
  filter(learner, sequence_, nearby_);
  double precision = 1 / (180.0 * 180.0);  // what its range alone says
  for (std::size_t k = 0; k < sequence_.trials.size(); ++k) {
    if (sequence_.trials[k].hand_angle) {
      precision += std::pow(nearby_.means[k] - here_.means[k], 2) / here_.variances[k];
    }
  }
  return precision;
}

std::vector<double> Scoring::standard_errors(std::span<const double> at) {
  evaluate(at, here_);
  SmallMatrix information = slopes_at(at, {}).damped(1e-9);
  information.diagonal().array() += 1e-12;
  const SmallMatrix covariance =
      information.ldlt().solve(SmallMatrix::Identity(information.rows(), information.cols()));
  std::vector<double> errors(at.size());
  for (Eigen::Index i = 0; i < covariance.rows(); ++i) {
    errors[i] = covariance(i, i) > 0 ? std::sqrt(covariance(i, i)) : 1e6;
  }
  return errors;
}

}  // namespace reachlab::fit
