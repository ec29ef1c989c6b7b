// The state-space model of Tanaka et al. 2009 (Eqs. 1 to 3), and its fit.
#include <reachlab/core/checks.hpp>
#include <reachlab/fit/state_space_fit.hpp>

#include "fit/state_space_design.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::fit_state_space {

using fit::fit_state_space;
using Table = std::vector<fit::Trial>;

Table rotated(const std::vector<double>& targets, std::size_t trials) {
  std::mt19937 random(1);
  Table table(trials, {.rotation = 30});
  for (fit::Trial& trial : table) {
    trial.target = targets[random() % targets.size()];
  }
  return table;
}

// Lopsided, so that a separation with the wrong sign would show.
fit::StateSpace truth_for(const Table& table) {
  fit::StateSpace model = fit::state_space_for(table);
  std::ranges::transform(model.separations, model.gains.begin(),
                         [](double x) { return 0.2 * std::exp(-std::pow((x - 10) / 50, 2)); });
  std::ranges::transform(model.targets, model.initial_aims.begin(),
                         [](double x) { return x / 60; });
  return model;
}

// Uneven targets, with clamps, a washout without feedback, and trials that were not recorded.
Table untidy() {
  Table table = rotated({350, 20, 100}, 120);
  for (std::size_t k = 0; k < table.size(); ++k) {
    table[k].clamp = k % 5 == 0 ? std::optional(-4.0) : std::nullopt;
    table[k].feedback = k < 100;
  }
  table = fit::simulate(truth_for(table), table, {}, 0);
  for (std::size_t k = 3; k < table.size(); k += 7) {
    table[k].hand_angle.reset();
  }
  return table;
}

TEST_CASE("The state-space model, worked by hand") {
  const Table table{{.target = 0, .rotation = 30},
                    {.target = 90, .clamp = 10},
                    {.target = 360, .rotation = 30, .feedback = false},
                    {.target = 0}};
  fit::StateSpace model = fit::state_space_for(table);
  REQUIRE(model.targets == std::vector<double>{0, 90});
  REQUIRE(model.separations == std::vector<double>{-90, 0, 90});
  model.gains = {0.125, 0.5, 0.25};
  model.initial_aims = {2, 1};
  CHECK(fit::predict(model, table) == std::vector<double>{2, 1 - 0.25 * 32,
                                                          2 - 0.5 * 32 - 0.125 * 10,
                                                          2 - 0.5 * 32 - 0.125 * 10});
  CHECK(model.gain_at(270) == 0.125);
}

TEST_CASE("Rounded directions share their separations") {
  const fit::StateSpace model =
      fit::state_space_for(rotated({0, 51.43, 102.86, 154.29, 205.71, 257.14, 308.57}, 60));
  CHECK(model.separations.size() == 7);
  CHECK(fit::state_space_for(Table{{179.99}, {-179.99}}).targets.size() == 1);
}

TEST_CASE("The state-space Jacobian equals finite differences") {
  const Table table = untidy();
  const fit::StateSpaceDesign design(truth_for(table), table);
  const std::vector<double> data = design.observed();
  const fit::LeastSquares problem = design.problem(data);
  const std::vector<double> at = fit::parameters_of(truth_for(table));
  std::vector<double> jacobian(data.size() * at.size());
  problem.evaluate(at, {}, jacobian);
  for (const std::size_t row : {std::size_t{0}, std::size_t{20}, data.size() - 1}) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      const Function residual = [&](double value) {
        std::vector<double> moved = at;
        moved[i] = value;
        std::vector<double> residuals(data.size());
        problem.evaluate(moved, residuals, {});
        return residuals[row];
      };
      CHECK_THAT(jacobian[row * at.size() + i], within(slope(residual, at[i], 1e-6), 1e-6));
    }
  }
}

TEST_CASE("Without noise the fit returns the true parameters, from an untidy table too") {
  const Table tidy = rotated({0, 45, 90, 135, 180, 225, 270, 315}, 264);
  for (const Table& table : {fit::simulate(truth_for(tidy), tidy, {}, 0), untidy()}) {
    const fit::StateSpaceFit fitted = fit_state_space(table, {.starts = 3});
    CHECK(fitted.converged);
    CHECK(fitted.starts_at_best == 3);
    CHECK_THAT(fitted.goodness.r_squared, near(1, 1e-9));
    CHECK_THAT(fit::parameters_of(fitted.model),
               Catch::Matchers::Approx(fit::parameters_of(truth_for(table))).margin(1e-6));
  }
  CHECK(fit_state_space(untidy()).goodness.observations == 120 - 17);
}

TEST_CASE("Nelder–Mead and Levenberg–Marquardt find the same minimum") {
  const Table design = rotated({0, 90, 180, 270}, 80);
  const Table table = fit::simulate(truth_for(design), design, {0.2, 2}, 5);
  const fit::StateSpaceFit usual = fit_state_space(table);
  const fit::StateSpaceFit simplex = fit_state_space(table, {fit::Optimizer::nelder_mead});
  CHECK(simplex.converged);
  CHECK_THAT(simplex.goodness.sum_of_squares, near(usual.goodness.sum_of_squares, 1e-7));
  CHECK_THAT(simplex.model.gains, Catch::Matchers::Approx(usual.model.gains).margin(1e-3));
}

TEST_CASE("One gain for all targets is an exponential") {
  Table table = rotated({0, 90}, 40);
  for (int k = 0; k < std::ssize(table); ++k) {
    table[k].hand_angle = 28 * std::pow(0.93, k) - 30;
  }
  const fit::StateSpaceFit fitted = fit::fit_exponential(table);
  CHECK(fitted.goodness.parameters == 2);
  CHECK_THAT(fitted.model.gains[0], near(0.07, 1e-6));
  CHECK_THAT(fitted.model.initial_aims[0], near(-2, 1e-6));
}

TEST_CASE("The simulated noises have their stated sizes") {
  const Table design(3, {.feedback = false});
  Moments first;
  Moments last;
  for (std::uint64_t seed = 1; seed <= 3000; ++seed) {
    const Table table = fit::simulate(fit::state_space_for(design), design, {2, 3}, seed);
    first.add(std::pow(*table.front().hand_angle, 2));
    last.add(std::pow(*table.back().hand_angle, 2));
  }
  check_mean(first, 9, 9 + 4);
  check_mean(last, 9 + 2 * 4, 9 + 4);
}

TEST_CASE("The bootstrap's deviation is that of repeated experiments") {
  const Table design = rotated({0, 180}, 200);
  const std::vector<double> clean = fit::predict(truth_for(design), design);
  // Independent noise on the record, which is what the bootstrap presumes.
  Draws draws(3);
  const auto experiment = [&] {
    Table table = design;
    for (std::size_t k = 0; k < table.size(); ++k) {
      table[k].hand_angle = clean[k] + draws.between(-3, 3);
    }
    return table;
  };
  Moments repeated;
  for (int i = 0; i < 300; ++i) {
    repeated.add(fit_state_space(experiment()).model.gain_at(0));
  }
  const Table table = experiment();
  const fit::StateSpace fitted = fit_state_space(table).model;
  const fit::StateSpaceEstimates estimates = fit::bootstrap(fitted, table, 1);
  const fit::Estimate& gain = estimates.gains.at(0);
  CHECK(estimates.unconverged == 0);
  CHECK(estimates.initial_aims.size() == 2);
  CHECK(gain.value == fitted.gain_at(0));
  // Each of the two deviations is uncertain by about 5%.
  CHECK_THAT(gain.deviation, near(std::sqrt(repeated.variance()), 0.25));
  CHECK_THAT(gain.high - gain.low, near(2 * 1.96 * gain.deviation, 0.2));
  CHECK_THAT((gain.high + gain.low) / 2, within(gain.value, gain.deviation));
}

TEST_CASE("A table that says nothing about the gains still gives the aims") {
  const Table table(20, {.hand_angle = 3, .feedback = false});
  const fit::StateSpaceFit fitted = fit_state_space(table);
  CHECK_THAT(fitted.model.initial_aims[0], near(3, 1e-6));
  CHECK(std::isnan(fitted.goodness.r_squared));
}

TEST_CASE("Unstable gains give finite predictions") {
  const Table table = rotated({0}, 2000);
  CHECK(std::isfinite(fit::predict({{0}, {0}, {0}, {-5}}, table).back()));
}

TEST_CASE("The state-space fit refuses what it cannot fit") {
  CHECK_THROWS_WITH(
      fit_state_space(Table(2, {.hand_angle = 1})),
      "the number of observed trials is 2; it must be more than the model's 2 parameters");
  CHECK_THROWS_AS(fit_state_space(Table()), InvalidArgument);
  CHECK_THROWS_AS(fit_state_space(Table(9, {.hand_angle = std::nan("")})), InvalidArgument);
  CHECK_THROWS_AS(fit_state_space(untidy(), {.starts = 0}), InvalidArgument);
  CHECK_THROWS_AS(fit::predict(truth_for(untidy()), Table{{7}}), InvalidArgument);
  Table scattered(100);
  for (int k = 0; k < std::ssize(scattered); ++k) {
    scattered[k].target = k;
  }
  CHECK_THROWS_AS(fit::state_space_for(scattered), InvalidArgument);
}

}  // namespace reachlab::test::fit_state_space
