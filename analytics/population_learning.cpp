#include <reachlab/analytics/population_learning.hpp>

#include <Eigen/Cholesky>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::analytics {
namespace {

// z - 1: the first error at the target at 0°.
Vector2 first_population_error(const PopulationLearner& learner) {
  check_finite("rotation", learner.rotation);
  return direction(-learner.rotation) - 1.0;
}

// k: the share of a change in one target's output that reaches another's.
double transferred_share(const PopulationCode& code, double from, double to) {
  return finite_overlap(code, from, to) / finite_overlap(code, from, from);
}

}  // namespace

Vector2 trained_output(const PopulationLearner& learner, std::span<const double> targets,
                       double probed) {
  const Eigen::Index count = std::ssize(targets);
  check_count("the number of targets", static_cast<double>(count), 1, 1000);
  Eigen::MatrixXd among(count, count);
  Eigen::VectorXd with_probed(count);
  for (Eigen::Index i = 0; i < count; ++i) {
    with_probed[i] = finite_overlap(learner.code, targets[i], probed);
    for (Eigen::Index j = 0; j < count; ++j) {
      among(i, j) = finite_overlap(learner.code, targets[i], targets[j]);
    }
  }
  const Eigen::LDLT<Eigen::MatrixXd> factors(among);
  if (!(factors.vectorD().minCoeff() > 1e-10 * factors.vectorD().maxCoeff())) {
    throw OutOfReach("the units cannot tell these targets apart");
  }
  const Eigen::VectorXd shares = factors.solve(with_probed);
  Vector2 output = direction(probed);
  for (Eigen::Index i = 0; i < count; ++i) {
    output += shares[i] * first_population_error(learner) * direction(targets[i]);
  }
  return output;
}

Vector2 single_target_output(const PopulationLearner& learner, double probed) {
  return direction(probed) +
         transferred_share(learner.code, 0, probed) * first_population_error(learner);
}

Vector2 hyper_adapted_output(const PopulationLearner& learner, double second) {
  const Vector2 left_to_learn = first_population_error(learner) *
                                (direction(second) - transferred_share(learner.code, 0, second));
  return direction(-learner.rotation) + transferred_share(learner.code, second, 0) * left_to_learn;
}

double rate_per_visit_factor(const PopulationCode& code, int targets) {
  check_count("the number of targets", targets, 1, 1000);
  double sum = 0;
  for (int target = 0; target < targets; ++target) {
    const double separation = 360.0 * target / targets;
    sum += mean_overlap(code, separation) * direction(separation).real();
  }
  return sum / mean_overlap(code, 0);
}

Vector2 mean_relative_output(const PopulationLearner& learner, int targets, double trials) {
  check_nonnegative("learning rate", learner.learning_rate);
  check_count("trials", trials, 0);
  const double kept =
      1 - learner.learning_rate * rate_per_visit_factor(learner.code, targets) / targets;
  return 1.0 + std::conj(first_population_error(learner)) * std::pow(kept, trials);
}

double trial_gain(const PopulationLearner& learner, double separation) {
  check_nonnegative("learning rate", learner.learning_rate);
  return learner.learning_rate * finite_overlap(learner.code, 0, separation) /
         mean_overlap(learner.code, 0) * direction(separation).real();
}

}  // namespace reachlab::analytics
