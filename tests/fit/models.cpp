// Fits of simulated people, whose parameters are known.
#include <reachlab/core/checks.hpp>
#include <reachlab/fit/models.hpp>

#include "fit/forecast.hpp"
#include "fit/reward_zone.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::fit_models {

using fit::Model;
using Trials = std::vector<fit::Trial>;

// Rewarded within 2.5°; the targets are 45° apart and come in random order.
Trials design(int count, int targets = 1, double rotation = 0) {
  Draws draws(1);
  Trials trials(count);
  for (fit::Trial& trial : trials) {
    const double cursor = draws.between(-6, 6);
    trial = {.target = 45 * std::floor(draws.between(0, targets)),
             .hand_angle = cursor - rotation,
             .rotation = rotation,
             .reward = std::abs(cursor) < 2.5 ? 1 : 0};
  }
  return trials;
}

fit::Fit person(Model model, const std::vector<std::pair<std::string, double>>& values) {
  fit::Fit truth{model};
  for (const auto& [name, value] : values) {
    truth.parameters.push_back({name, {value}});
  }
  return truth;
}

fit::Fit explorer(Model model, double rate) {
  return person(model, {{"initial_aim", 1},
                        {"learning_rate", rate},
                        {"noise", 2.5},
                        {"motor_noise", 1.2},
                        {"tuning_width", 0.5}});
}

const fit::Fit adapter = person(Model::population, {{"initial_aim", 1},
                                                    {"learning_rate", 0.2},
                                                    {"retention", 0.99},
                                                    {"process_noise", 0.5},
                                                    {"motor_noise", 2.5},
                                                    {"width", 40},
                                                    {"floor", 0.15}});

TEST_CASE("The static fit and its intervals have closed forms") {
  const Trials trials = design(50);
  Moments hands;
  for (const fit::Trial& trial : trials) {
    hands.add(*trial.hand_angle);
  }
  const double variance = hands.variance() * 49 / 50;
  const fit::Fit fitted = fit_model(Model::static_aim, trials);
  CHECK_THAT(fitted["noise"].value, near(std::sqrt(variance), 1e-6));
  CHECK_THAT(fitted.log_likelihood, near(-25 * (std::log(2 * pi * variance) + 1), 1e-10));
  CHECK_THAT(fitted.bic(), near(2 * std::log(50) - 2 * fitted.log_likelihood));
  CHECK_THAT(fitted.r_squared, within(0, 1e-9));
  // Twice the log-likelihood falls by n ln(1 + d²/s²) at a distance d from the mean.
  const double reach = std::sqrt(variance * std::expm1(3.841459 / 50));
  const fit::Estimate& aim = fitted["initial_aim"];
  CHECK_THAT(aim.high - aim.value, near(reach, 2e-3));
  CHECK_THAT(aim.value - aim.low, near(reach, 2e-3));
  // The noise's low end comes from the plain likelihood. The high one comes from the adjusted
  // likelihood, which here is that of n − 1 observations.
  const auto statistic = [&](double count, double noise) {
    const double ratio = 50 * variance / count / (noise * noise);
    return count * (ratio - 1 - std::log(ratio));
  };
  CHECK_THAT(statistic(50, fitted["noise"].low), near(3.841459, 1e-2));
  CHECK_THAT(statistic(49, fitted["noise"].high), near(3.841459, 1e-2));
}

TEST_CASE("Each likelihood fit finds the parameters that made the data") {
  const auto [truth, trials] = GENERATE(table<fit::Fit, Trials>({
      {explorer(Model::reward, 0.4), design(1500, 3)},
      {explorer(Model::reward_motor_noise, 0.6), design(2000)},
      {explorer(Model::explore_after_miss, 0.9), design(2000)},
      {adapter, design(1200, 8, 30)},
  }));
  const fit::Fit fitted = fit_model(truth.model, simulate(truth, trials, 7));
  CHECK(fitted.converged);
  CHECK(fitted.identified);
  for (const auto& [name, estimate] : fitted.parameters) {
    CAPTURE(fit::name_of(truth.model), name, estimate.low, estimate.high);
    CHECK_THAT(estimate.value, within(truth[name].value, 5 * estimate.deviation));
    // The initial aim is soon overwritten, so it may be known no better than from the first trial.
    const double one_trial = std::hypot(2.5, 1.2);
    CHECK(estimate.deviation < (name == "initial_aim" ? one_trial : 0.35 * truth[name].value));
  }
}

TEST_CASE("Intervals hold the truth 95 times in 100, and no less often at a bound") {
  const double rate = GENERATE(0.0, 0.05, 0.3);
  const fit::Fit truth = explorer(Model::reward, rate);
  const Trials trials = design(100);
  constexpr int people = 600;
  double held = 0;
  double at_bound = 0;
  for (int seed = 1; seed <= people; ++seed) {
    const fit::Fit fitted = fit_model(Model::reward, simulate(truth, trials, seed));
    const fit::Estimate& found = fitted["learning_rate"];
    held += found.low <= rate && rate <= found.high ? 1 : 0;
    at_bound += fitted.at_bound ? 1 : 0;
  }
  // Four standard errors of a share of 0.95.
  const double margin = 4 * std::sqrt(0.95 * 0.05 / people);
  CHECK(held / people > 0.95 - margin);
  if (rate == 0) {
    CHECK(at_bound / people > 0.4);
  } else {
    CHECK(held / people < 0.95 + margin);
  }
}

TEST_CASE("No rate on a fine grid beats the fit, and the interval spans all that come close") {
  // Motor noise, which the model lacks, gives its likelihood several peaks.
  const Trials trials =
      simulate(explorer(Model::reward_motor_noise, 1.2), design(120), GENERATE(range(1, 13)));
  const fit::Fit fitted = fit_model(Model::reward, trials);
  const fit::Sequence sequence(trials);
  // At one rate, the sum of squares is a parabola in the initial aim.
  const auto squares = [&](double rate, double aim) {
    fit::Forecast forecast;
    make_forecast(
        definition_of(Model::reward),
        {{"initial_aim", aim}, {"learning_rate", rate}, {"noise", 1}, {"tuning_width", 1}},
        sequence, forecast);
    return -2 * log_likelihood(forecast, trials) - 120 * std::log(2 * pi);
  };
  struct Row {
    double rate;
    double plain;
    double adjusted;
  };
  std::vector<Row> grid;
  for (int step = 0; step <= 400; ++step) {
    const double rate = step / 200.0;
    const double curvature = squares(rate, 1) - 2 * squares(rate, 0) + squares(rate, -1);
    const double least = squares(rate, (squares(rate, -1) - squares(rate, 1)) / (2 * curvature));
    const double height = -60 * (std::log(2 * pi * least / 120) + 1);
    grid.push_back({rate, height, height - std::log(curvature / least) / 2});
  }
  const Row best = std::ranges::max(grid, {}, &Row::plain);
  CHECK(fitted.log_likelihood > best.plain - 1e-4);
  const fit::Estimate& found = fitted["learning_rate"];
  const auto too_low = [](double fall) { return 2 * fall > 3.841459; };
  std::erase_if(grid, [&](const Row& row) {
    return too_low(best.plain - row.plain) && too_low(best.adjusted - row.adjusted);
  });
  CHECK(found.low > grid.front().rate - 0.01);
  CHECK(found.high < grid.back().rate + 0.01);
  std::erase_if(grid, [&](const Row& row) { return too_low(best.plain - row.plain); });
  CHECK(found.low < grid.front().rate + 0.01);
  CHECK(found.high > grid.back().rate - 0.01);
}

TEST_CASE("Trials that teach nothing leave the rate not identified") {
  Trials trials = design(60, 2, 30);
  for (fit::Trial& trial : trials) {
    trial.reward = 0;
    trial.feedback = false;
  }
  const Model model =
      GENERATE(Model::reward, Model::reward_motor_noise, Model::state_space, Model::population);
  const fit::Fit fitted = fit_model(model, trials);
  CHECK_FALSE(fitted.identified);
  if (model == Model::state_space) {
    CHECK(std::isnan(fitted["gain_0"].value));
    CHECK(std::isinf(fitted["gain_0"].high));
    CHECK(std::isfinite(fitted["initial_aim_45"].high));
  } else {
    CHECK(fitted["learning_rate"].low == 0);
    CHECK(fitted["learning_rate"].high == 2);
    CHECK(std::isnan(fitted["learning_rate"].value));
  }
  CHECK(generalization(fitted, trials).empty());
  CHECK(std::isfinite(simulate(fitted, trials, 1).back().hand_angle.value()));
}

TEST_CASE("Two noises that no reward tells apart are not identified, though their sum is") {
  Trials trials = design(200, 1, 0);
  for (fit::Trial& trial : trials) {
    trial.reward = 0;
  }
  const fit::Fit fitted = fit_model(Model::reward_motor_noise, trials);
  CHECK(std::ranges::any_of(fitted.notes, [](const std::string& note) {
    return note.find("noise lies on a flat stretch") != std::string::npos;
  }));
  CHECK_THAT(std::hypot(fitted["noise"].value, fitted["motor_noise"].value),
             near(fit_model(Model::static_aim, trials)["noise"].value, 1e-3));
}

TEST_CASE("A width far below the targets' separation is never called fine", "[property]") {
  const fit::Fit truth = person(Model::population, {{"initial_aim", 0},
                                                    {"learning_rate", 0.2},
                                                    {"retention", 0.97},
                                                    {"process_noise", 1},
                                                    {"motor_noise", 2},
                                                    {"width", 5},
                                                    {"floor", 0.2}});
  int narrow = 0;
  for (int seed = 1; seed <= 12; ++seed) {
    const fit::Fit fitted = fit_model(Model::population, simulate(truth, design(160, 4, 30), seed));
    // At 45° from the trained target, such a Gaussian has fallen below 1e-4.
    if (!(fitted["width"].value > 10)) {
      ++narrow;
      CHECK((fitted.at_bound || !fitted.identified));
    }
  }
  CHECK(narrow >= 3);
}

TEST_CASE("A well determined state-space fit is not flagged, and names its parameters") {
  const fit::Fit truth = person(Model::state_space, {{"gain_-45", 0.02},
                                                     {"gain_0", 0.15},
                                                     {"gain_45", 0.06},
                                                     {"initial_aim_0", 2},
                                                     {"initial_aim_45", -3},
                                                     {"noise", 0.5}});
  const Trials trials = simulate(truth, design(100, 2, 30), 3);
  const fit::Fit fitted = fit_model(Model::state_space, trials);
  CHECK(fitted.identified);
  REQUIRE(fitted.parameters.size() == 6);
  for (const auto& [name, estimate] : fitted.parameters) {
    CHECK_THAT(estimate.value, within(truth[name].value, 5 * estimate.deviation));
  }
  CHECK(fitted["gain_0"].deviation < 0.01);
  CHECK(generalization(fitted, trials).at(2).gain == fitted["gain_45"].value);
}

TEST_CASE("The reward zone is found from the rewards") {
  Trials trials = design(2000, 1, 10);
  const fit::RewardZone zone(trials);
  CHECK_THAT(zone.from, within(-2.5, 0.05));
  CHECK_THAT(zone.to, within(2.5, 0.05));
  CHECK_THAT(zone.inside, within(1, 1e-9));
  CHECK_THAT(zone.outside, within(0, 1e-9));

  trials[3].hand_angle.reset();
  trials[4].reward.reset();
  const Trials simulated = simulate(explorer(Model::reward, 0.3), trials, 1);
  CHECK_FALSE(simulated[3].hand_angle);
  CHECK_FALSE(simulated[4].reward);
  CHECK(std::all_of(simulated.begin() + 5, simulated.end(), [&](const fit::Trial& trial) {
    const double cursor = *trial.hand_angle + 10;
    return (trial.reward == 1) == (cursor >= zone.from && cursor <= zone.to);
  }));
}

TEST_CASE("Targets anywhere on the circle are rounded, and the fit says so") {
  Trials trials = design(100);
  for (int k = 0; k < std::ssize(trials); ++k) {
    trials[k].target = 137.5 * k;
  }
  CHECK(fit::Sequence(trials).targets.size() <= 60);
  CHECK_THAT(fit_model(Model::reward, trials, {.intervals = false}).notes.back(),
             Catch::Matchers::EndsWith("multiples of 6 degrees"));
}

TEST_CASE("The fits refuse what they cannot fit") {
  CHECK_THROWS_WITH(
      fit_model(Model::reward, design(3)),
      "the number of scored trials is 3; it must be more than the model's 3 parameters");
  for (const Model model : fit::all_models) {
    CHECK_THROWS_AS(fit_model(model, Trials()), InvalidArgument);
    CHECK_THROWS_AS(fit_model(model, Trials(30, {.hand_angle = 1})), InvalidArgument);
    Trials trials = design(30);
    trials[9].reward = 2;
    CHECK_THROWS_AS(fit_model(model, trials), InvalidArgument);
  }
  CHECK_THROWS_AS(simulate(fit::Fit{Model::reward}, design(5), 1), InvalidArgument);
}

}  // namespace reachlab::test::fit_models
