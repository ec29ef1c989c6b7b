// Claim: given the rewards, all hand angles are jointly normal, and the Kalman filters give that
// density exactly. Here each hand is written out as a constant plus a weight on every noise drawn
// so far, straight from the model's definition. The density of the observed ones then needs no
// filter.
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>

#include <numeric>
#include <reachlab/analytics/tuning.hpp>
#include <reachlab/core/statistics.hpp>
#include <valarray>

#include "fit/forecast.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_kalman_likelihood {

using fit::Model;
// The constant, then the weights of the standard normals.
using Form = std::valarray<double>;

constexpr int length = 24;

// The parameters of all the models. Each leaves some at these defaults.
struct Equations {
  Model model;
  double initial_aim;
  double learning_rate = 0;
  double noise = 0;
  double motor_noise = 0;
  double tuning_width = 1;
  double retention = 1;
  double process_noise = 0;
  double width = 30;
  double floor = 0;
  // With two rates, `learning_rate` and `retention` are the slow process's.
  double fast_rate = 0;
  double fast_retention = 0;

  bool has_two_rates() const { return model == Model::two_rate || model == Model::two_rate_noise; }

  fit::Values values() const {
    return {{"initial_aim", initial_aim},
            {"learning_rate", learning_rate},
            {"noise", noise},
            {"motor_noise", motor_noise},
            {"tuning_width", tuning_width},
            {"retention", retention},
            {"process_noise", process_noise},
            {"width", width},
            {"floor", floor},
            {"slow_rate", learning_rate},
            {"slow_retention", retention},
            {"fast_rate", fast_rate},
            {"fast_retention", fast_retention}};
  }
};

// With gaps, graded and absent rewards, clamps, and trials without feedback.
std::vector<fit::Trial> untidy_trials(int targets) {
  Draws draws(5);
  std::vector<fit::Trial> trials(length);
  for (int k = 0; k < length; ++k) {
    trials[k] = {
        .target = 40.0 * (k * 7 % targets), .rotation = k < 4 ? 0.0 : 15.0, .feedback = k % 7 != 3};
    trials[k].hand_angle = k % 5 == 2 ? std::nullopt : std::optional(draws.between(-6, 6));
    trials[k].clamp = k % 6 == 1 ? std::optional(-3.5) : std::nullopt;
    trials[k].reward = std::array<std::optional<double>, 6>{1, 0, 1, 0.7, {}, 0.2}.at(k % 6);
  }
  return trials;
}

// The network's step is a vector. Seen from another target, it is turned by their separation.
Form reward_step(const Equations& learner, double separation, const Form& across,
                 const Form& along) {
  const double turn = to_radians(separation);
  return learner.learning_rate * analytics::overlap({separation, learner.tuning_width}) *
         Form(std::cos(turn) * across - std::sin(turn) * along);
}

double spread(const Equations& learner, double separation) {
  const double bump = std::exp(-std::pow(wrap_degrees(separation) / learner.width, 2) / 2);
  return std::lerp(learner.floor, 1.0, bump);
}

std::vector<Form> observed_hands(const Equations& learner, const std::vector<fit::Trial>& trials,
                                 int targets) {
  int used = 0;
  const auto next_term = [&](double weight) {
    Form form(1 + length * (3 + 2 * targets));
    form[used++] = weight;
    return form;
  };
  const Form one = next_term(1);
  const Form bias = (learner.has_two_rates() ? learner.initial_aim : 0) * one;
  std::vector<Form> aims(targets, learner.initial_aim * one - bias);
  std::vector<Form> fast(targets, 0.0 * one);
  std::vector<Form> hands;
  bool after_reward = false;
  for (const fit::Trial& trial : trials) {
    const bool still = learner.model == Model::explore_after_miss && after_reward;
    const Form explored = next_term(still ? 0 : learner.noise);
    const Form radial = next_term(still ? 0 : learner.noise);
    const Form aim =
        bias + aims[std::lround(trial.target / 40)] + fast[std::lround(trial.target / 40)];
    const Form hand = aim + explored + next_term(learner.motor_noise);
    if (trial.hand_angle) {
      hands.push_back(hand);
    }
    const Form error =
        trial.clamp ? Form(*trial.clamp * one)
                    : Form((learner.model == Model::two_rate ? aim : hand) + trial.rotation * one);
    for (int j = 0; j < targets; ++j) {
      const double separation = 40.0 * j - trial.target;
      aims[j] = learner.retention * aims[j] + next_term(learner.process_noise);
      fast[j] = learner.fast_retention * fast[j] +
                next_term(learner.has_two_rates() ? learner.process_noise : 0);
      if (!learns_from_cursor(learner.model)) {
        aims[j] += trial.reward.value_or(0) * reward_step(learner, separation, explored, radial);
      } else if (trial.feedback) {
        aims[j] -= learner.learning_rate * spread(learner, separation) * error;
        fast[j] -= learner.fast_rate * spread(learner, separation) * error;
      }
    }
    after_reward = trial.reward >= 0.5;
  }
  return hands;
}

TEST_CASE("The filters give the joint normal density", "[derivation]") {
  // The filters have code of their own for one target and for eight.
  const int targets = GENERATE(1, 3, 8);
  const Equations learner =
      GENERATE(Equations{.model = Model::static_aim, .initial_aim = 1, .noise = 3},
               Equations{.model = Model::reward,
                         .initial_aim = 1,
                         .learning_rate = 0.4,
                         .noise = 3,
                         .tuning_width = 0.6},
               Equations{.model = Model::reward_motor_noise,
                         .initial_aim = -2,
                         .learning_rate = 1.3,
                         .noise = 3,
                         .motor_noise = 1.5,
                         .tuning_width = 0.3},
               Equations{.model = Model::explore_after_miss,
                         .initial_aim = 1,
                         .learning_rate = 0.8,
                         .noise = 3,
                         .motor_noise = 2,
                         .tuning_width = 2},
               Equations{.model = Model::population,
                         .initial_aim = 2,
                         .learning_rate = 0.3,
                         .motor_noise = 3,
                         .retention = 0.93,
                         .process_noise = 0.8,
                         .width = 50,
                         .floor = 0.2},
               Equations{.model = Model::two_rate,
                         .initial_aim = 2,
                         .learning_rate = 0.1,
                         .noise = 3,
                         .retention = 0.98,
                         .width = 50,
                         .floor = 0.2,
                         .fast_rate = 0.4,
                         .fast_retention = 0.6},
               Equations{.model = Model::two_rate_noise,
                         .initial_aim = -1,
                         .learning_rate = 0.1,
                         .motor_noise = 3,
                         .retention = 0.98,
                         .process_noise = 0.8,
                         .width = 50,
                         .floor = 0.2,
                         .fast_rate = 0.4,
                         .fast_retention = 0.6});
  CAPTURE(targets, fit::name_of(learner.model));
  const std::vector<fit::Trial> trials = untidy_trials(targets);
  fit::Forecast forecast;
  make_forecast(definition_of(learner.model), learner.values(), fit::Sequence(trials), forecast);

  const std::vector<Form> hands = observed_hands(learner, trials, targets);
  const std::size_t count = hands.size();
  std::vector<double> means;
  std::vector<double> covariances;
  for (const Form& hand : hands) {
    means.push_back(hand[0]);
    for (const Form& other : hands) {
      covariances.push_back((hand * other).sum() - hand[0] * other[0]);
    }
  }
  gsl_matrix_view root = gsl_matrix_view_array(covariances.data(), count, count);
  REQUIRE(gsl_linalg_cholesky_decomp1(&root.matrix) == GSL_SUCCESS);
  std::vector<double> data;
  std::vector<double> forecast_variances;
  for (int k = 0; k < length; ++k) {
    if (trials[k].hand_angle) {
      data.push_back(*trials[k].hand_angle);
      forecast_variances.push_back(forecast.variances[k]);
    }
  }

  SECTION("1. The diagonal of Cholesky's factor is each hand's deviation, given the earlier ones") {
    for (std::size_t i = 0; i < count; ++i) {
      CHECK_THAT(std::sqrt(forecast_variances[i]), near(gsl_matrix_get(&root.matrix, i, i), 1e-10));
    }
  }
  SECTION("2. The product of the forecasts' densities is the joint density") {
    std::vector<double> scratch(count);
    const gsl_vector_view at = gsl_vector_view_array(data.data(), count);
    const gsl_vector_view mean = gsl_vector_view_array(means.data(), count);
    gsl_vector_view work = gsl_vector_view_array(scratch.data(), count);
    double joint = 0;
    gsl_ran_multivariate_gaussian_log_pdf(&at.vector, &mean.vector, &root.matrix, &joint,
                                          &work.vector);
    CHECK_THAT(log_likelihood(forecast, trials), near(joint, 1e-11));
  }
  SECTION("3. So tables that are drawn from the forecasts have the joint law") {
    // Rewards that are all 1 do not depend on the hand, so the law stays normal.
    std::vector<fit::Trial> rewarded = trials;
    for (fit::Trial& trial : rewarded) {
      trial.reward = trial.reward ? std::optional(1.0) : std::nullopt;
    }
    fit::Fit truth{.model = learner.model};
    for (const fit::FreeParameter& each : definition_of(learner.model).parameters) {
      truth.parameters.push_back({each.name, {learner.values()[each.name]}});
    }
    // The sum of the hands feels every covariance.
    const std::vector<Form> terms = observed_hands(learner, rewarded, targets);
    const Form sum = std::accumulate(terms.begin() + 1, terms.end(), terms.front());
    const double variance = (sum * sum).sum() - sum[0] * sum[0];
    constexpr int tables = 4000;
    Moments sums;
    for (int seed = 1; seed <= tables; ++seed) {
      double total = 0;
      for (const fit::Trial& trial : simulate(truth, rewarded, seed)) {
        total += trial.hand_angle.value_or(0);
      }
      sums.add(total);
    }
    CHECK(std::abs(sums.mean() - sum[0]) < 4.5 * std::sqrt(variance / tables));
    CHECK(std::abs(sums.variance() / variance - 1) < 4.5 * std::sqrt(2.0 / tables));
  }
}

}  // namespace reachlab::test::derivations_kalman_likelihood
