#include <gsl/gsl_cdf.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/fit/state_space_fit.hpp>

#include "families.hpp"
#include "profile.hpp"
#include "state_space_design.hpp"

namespace reachlab::fit {
namespace {

constexpr int plain_starts = 20;
constexpr int wider_starts = 100;

// In the order of parameters_of().
std::vector<std::string> names_in(const StateSpace& model) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& stem, std::span<const double> angles) {
    for (const double angle : angles) {
      names.push_back(stem + to_text(std::round(100 * angle) / 100 + 0.0));
    }
  };
  add("gain_", model.separations);
  add("initial_aim_", model.targets);
  return names;
}

// Which parameters can change, alone or with others, and leave the predictions as they are? No
// refit would move them, so the bootstrap would call them certain.
std::vector<bool> without_effect(const StateSpace& model, std::span<const Trial> trials) {
  const StateSpaceDesign design(model, trials);
  const std::vector<double> data = design.observed();
  const std::vector<double> at = parameters_of(model);
  const auto size = static_cast<Eigen::Index>(at.size());
  Eigen::MatrixXd slopes(size, data.size());
  design.problem(data).evaluate(at, {}, {slopes.data(), static_cast<std::size_t>(slopes.size())});
  for (Eigen::Index i = 0; i < size; ++i) {
    slopes.row(i) /= std::max(slopes.row(i).norm(), 1e-6);
  }
  Eigen::MatrixXd correlation = slopes.lazyProduct(slopes.transpose());
  correlation.diagonal().array() += 1e-13;
  const Eigen::LDLT<Eigen::MatrixXd> factors(correlation);
  std::vector<bool> idle(at.size());
  for (Eigen::Index i = 0; i < size; ++i) {
    const Eigen::VectorXd column = factors.solve(Eigen::VectorXd::Unit(size, i));
    idle[i] = !(std::abs(column[i]) < 1e10);
  }
  return idle;
}

Estimate residual_noise(const Goodness& goodness) {
  const analytics::QuietGsl quiet;
  const double freedom = goodness.observations - goodness.parameters;
  // GSL's quantile fails to converge for very many degrees of freedom, where Wilson and Hilferty's
  // (1931) cube of a normal is as good as exact.
  const auto end = [&](double z) {
    const double spread = 2 / (9 * freedom);
    const double quantile = freedom < 200
                                ? gsl_cdf_chisq_Pinv(gsl_cdf_ugaussian_P(z), freedom)
                                : freedom * std::pow(1 - spread + z * std::sqrt(spread), 3);
    return std::sqrt(goodness.sum_of_squares / quantile);
  };
  const double noise = std::sqrt(goodness.sum_of_squares / freedom);
  return {noise, noise / std::sqrt(2 * freedom), end(z_95), end(-z_95)};
}

void add_intervals(Fit& fit, const StateSpace& model, std::span<const Trial> trials,
                   std::uint64_t seed) {
  const StateSpaceEstimates estimates = bootstrap(model, trials, seed);
  const std::size_t gains = model.gains.size();
  for (std::size_t i = 0; i < gains + model.targets.size(); ++i) {
    if (fit.parameters[i].estimated()) {
      fit.parameters[i].estimate =
          i < gains ? estimates.gains[i] : estimates.initial_aims[i - gains];
    }
  }
  // A gain lies between no correction and a full one, so a wider interval says nothing.
  const auto vague =
      std::ranges::count_if(std::span(fit.parameters).first(gains), [](const Parameter& gain) {
        return gain.estimated() && !(gain.estimate.high - gain.estimate.low < 1);
      });
  if (vague > 0) {
    fit.identified = false;
    fit.notes.push_back(std::to_string(vague) + " of the gains have an interval wider than 1");
  }
}

void withdraw_idle(Fit& fit, const StateSpace& model, std::span<const Trial> trials) {
  const std::vector<bool> idle = without_effect(model, trials);
  std::string names;
  for (std::size_t i = 0; i < idle.size(); ++i) {
    if (idle[i]) {
      fit.parameters[i].estimate = {fit.parameters[i].estimate.value, HUGE_VAL, -HUGE_VAL,
                                    HUGE_VAL};
      withdraw_estimate(fit, fit.parameters[i]);
      names += (names.empty() ? "" : ", ") + fit.parameters[i].name;
    }
  }
  if (!names.empty()) {
    fit.notes.push_back("the trials say nothing about " + names);
  }
}

Fit fit_by_least_squares(const Sequence& sequence, const FitOptions& options) {
  const std::vector<std::string> names = names_in(state_space_for(sequence.trials));
  check_enough_data(sequence, names.size() + 1);
  const StateSpaceFit found =
      fit_state_space(sequence.trials,
                      {.starts = plain_starts, .seed = options.seed, .wider_starts = wider_starts});
  const double count = found.goodness.observations;
  const double variance = std::max(found.goodness.sum_of_squares / count, 1e-12);
  Fit fit{.model = Model::state_space,
          .log_likelihood = -count / 2 * (std::log(2 * std::numbers::pi * variance) + 1),
          .predictions = predict(found.model, sequence.trials),
          .converged = found.converged};
  const std::vector<double> values = parameters_of(found.model);
  const double none = std::nan("");
  for (std::size_t i = 0; i < values.size(); ++i) {
    fit.parameters.push_back({names[i], {values[i], none, none, none}});
  }
  fit.parameters.push_back({"noise", residual_noise(found.goodness)});
  withdraw_idle(fit, found.model, sequence.trials);
  if (4 * found.starts_at_best < plain_starts) {
    fit.identified = false;
    fit.notes.push_back(std::to_string(found.starts_at_best) + " of the first " +
                        std::to_string(plain_starts) + " starts reached the best minimum");
  }
  // As much as a typical gain itself.
  if (found.rival_distance > 0.2) {
    fit.identified = false;
    fit.notes.push_back("a gain differs by " +
                        to_text(std::round(100 * found.rival_distance) / 100) +
                        " in a minimum that fits about as well");
  }
  if (options.intervals) {
    add_intervals(fit, found.model, sequence.trials, options.seed + 1);
  }
  return fit;
}

StateSpace state_space_at(const Values& values, std::span<const Trial> trials) {
  const StateSpace blank = state_space_for(trials);
  std::vector<double> in_order;
  for (const std::string& name : names_in(blank)) {
    if (!values.has(name)) {
      throw InvalidArgument("the parameter", name, "one of the fit's");
    }
    in_order.push_back(values[name]);
  }
  return with_parameters(blank, in_order);
}

// Least squares takes the noise to be in the record alone, so the hand angles teach nothing.
void forecast_state_space(const Values& values, Replay& replay) {
  const double noise = values["noise"];
  check_nonnegative("noise", noise);
  const std::vector<double> hands =
      predict(state_space_at(values, replay.sequence().trials), replay.sequence().trials);
  for (std::size_t k = 0; k < hands.size(); ++k) {
    replay.expect(k, hands[k], noise * noise);
  }
}

std::vector<Transfer> estimated_gains(const Fit& fit, const Values& values,
                                      std::span<const Trial> trials) {
  const StateSpace model = state_space_at(values, trials);
  std::vector<Transfer> curve;
  for (std::size_t i = 0; i < model.gains.size(); ++i) {
    if (fit.parameters.at(i).estimated()) {
      curve.push_back({.separation = model.separations[i], .gain = model.gains[i]});
    }
  }
  return curve;
}

}  // namespace

Definition state_space() {
  return {
      .model = Model::state_space,
      .name = "state-space",
      .description =
          "Each error of the cursor corrects the aim at every target, by a share (gain) that is "
          "fitted freely for each separation from the trained target, as in Tanaka et al. (2009).",
      .teacher = Teacher::cursor,
      .forecast = forecast_state_space,
      .transfer = estimated_gains,
      .runs_free = true,
      .own_method = fit_by_least_squares};
}

}  // namespace reachlab::fit
