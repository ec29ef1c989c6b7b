#include "study/design/interval.hpp"

#include <algorithm>
#include <array>
#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <random>
#include <reachlab/core/statistics.hpp>

namespace reachlab::study {
namespace {

constexpr double z_of_95 = 1.96;

// A fitted parameter, on a scale on which its errors are about symmetric.
struct FittedField {
  double (*get)(const sim::Learner&);
  void (*set)(sim::Learner&, double);
};

constexpr std::array<FittedField, 4> fitted_fields{
    {{[](const sim::Learner& learner) { return learner.learning_rate; },
      [](sim::Learner& learner, double value) { learner.learning_rate = std::max(value, 0.0); }},
     {[](const sim::Learner& learner) { return learner.noise; },
      [](sim::Learner& learner, double value) { learner.noise = std::max(value, 1e-6); }},
     {[](const sim::Learner& learner) { return learner.motor_noise; },
      [](sim::Learner& learner, double value) { learner.motor_noise = std::max(value, 0.0); }},
     {[](const sim::Learner& learner) { return std::log(learner.tuning.width); },
      [](sim::Learner& learner, double value) {
        learner.tuning.width = std::clamp(std::exp(value), 1e-4, 1e4);
        learner.tuning.neurons = sim::enough_neurons(learner.tuning.width);
      }}}};

double standard_error(const PilotPerson& person, const FittedField& field) {
  return (field.get(person.high) - field.get(person.low)) / (2 * z_of_95);
}

// Fits scatter more than the people do. This draws them towards their mean, until they differ as
// little as the pilot allows at 97.5%. Returns the standard error of that mean from the fits alone.
double draw_together(const Pilot& pilot, const FittedField& field,
                     std::vector<sim::Learner>& learners) {
  Moments values;
  Moments error_variances;
  double count = 0;
  for (const PilotPerson& person : pilot.people) {
    if (const double error = standard_error(person, field); error > 0) {
      values.add(field.get(person.learner));
      error_variances.add(error * error);
      count += 1;
    }
  }
  if (count < 2) {
    return count == 0 ? 0 : std::sqrt(error_variances.mean());
  }
  const double least_scatter = std::pow(values.deviation(), 2) * (count - 1) /
                               quantile(boost::math::chi_squared(count - 1), 0.975);
  const double between_people = std::max(least_scatter - error_variances.mean(), 0.0);
  for (std::size_t i = 0; i < learners.size(); ++i) {
    if (const double error = standard_error(pilot.people[i], field); error > 0) {
      const double kept = std::sqrt(between_people / (between_people + error * error));
      field.set(learners[i], std::lerp(values.mean(), field.get(learners[i]), kept));
    }
  }
  return std::sqrt(error_variances.mean() / count);
}

}  // namespace

// Gaffke's (2005) bounds: a mean with random weights, as in the Bayesian bootstrap, that includes
// one unseen person who always fails, or always succeeds. So a pilot in which everyone does well
// cannot promise that of everyone. For chances of 0 and 1 they are Clopper and Pearson's.
std::pair<double, double> interval_over_people(std::span<const double> chances, std::uint64_t seed,
                                               std::size_t draws) {
  std::mt19937_64 random(seed);
  const auto exponential = [&] {
    return -std::log(static_cast<double>((random() >> 11) + 1) * 0x1p-53);
  };
  std::vector<double> lows(draws);
  std::vector<double> highs(draws);
  for (std::size_t draw = 0; draw < draws; ++draw) {
    const double unseen = exponential();
    double weights = unseen;
    double sum = 0;
    for (const double chance : chances) {
      const double weight = exponential();
      weights += weight;
      sum += weight * chance;
    }
    lows[draw] = sum / weights;
    highs[draw] = std::min((sum + unseen) / weights, 1.0);
  }
  return {quantile_of(lows, 0.025), quantile_of(highs, 0.975)};
}

// Success is far from linear in the parameters, so the error of the fits does not average out over
// people. The interval therefore spans two accounts: that people differ as much as their fits, and
// that they differ as little as can be, around means that are themselves uncertain.
std::pair<double, double> interval_for_pilot(const Advice& advice, const Finding& finding) {
  const auto score_of = [&](const Problem& problem) {
    return score(problem, finding.schedule, finding.score.learners, advice.seed, "final");
  };
  Problem alike = advice.problem;
  std::array<double, fitted_fields.size()> mean_errors{};
  for (std::size_t i = 0; i < fitted_fields.size(); ++i) {
    mean_errors.at(i) = draw_together(*advice.pilot, fitted_fields.at(i), alike.learners);
  }
  const Score together = score_of(alike);
  // The sample of people and each mean add their errors in squares.
  const auto [alike_low, alike_high] = interval_over_people(together.chances, advice.seed);
  double fall = together.success_rate() - alike_low;
  double rise = alike_high - together.success_rate();
  for (std::size_t i = 0; i < fitted_fields.size(); ++i) {
    for (const double shift : {-z_of_95 * mean_errors.at(i), z_of_95 * mean_errors.at(i)}) {
      Problem shifted = alike;
      for (sim::Learner& learner : shifted.learners) {
        fitted_fields.at(i).set(learner, fitted_fields.at(i).get(learner) + shift);
      }
      const double change =
          shift == 0 ? 0 : score_of(shifted).success_rate() - together.success_rate();
      double& side = change < 0 ? fall : rise;
      side = std::hypot(side, change);
    }
  }
  const auto [fitted_low, fitted_high] = interval_over_people(finding.score.chances, advice.seed);
  return {std::max(std::min(fitted_low, together.success_rate() - fall), 0.0),
          std::min(std::max(fitted_high, together.success_rate() + rise), 1.0)};
}

}  // namespace reachlab::study
