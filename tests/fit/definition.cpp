// Models that users define.
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/fit/definition.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::fit_definition {

constexpr std::size_t blocks = 11;
constexpr std::size_t block_length = 40;

std::string aim_name(std::size_t block) { return "aim_" + std::to_string(block); }

// One aim for each block, and one noise.
fit::Definition aims_by_block() {
  fit::Definition model{.name = "blocks",
                        .forecast = [](const fit::Values& values, fit::Replay& replay) {
                          for (std::size_t block = 0; block < blocks; ++block) {
                            const double aim = values[aim_name(block)];
                            const double variance = std::pow(values["noise"], 2);
                            for (std::size_t k = 0; k < block_length; ++k) {
                              replay.expect(block * block_length + k, aim, variance);
                            }
                          }
                        }};
  for (std::size_t block = 0; block < blocks; ++block) {
    model.parameters.push_back({.name = aim_name(block), .least = -50, .most = 50});
  }
  model.parameters.push_back(
      {.name = "noise", .least = 0, .most = 50, .usual = 1, .scale = fit::Scale::squared});
  return model;
}

// Block b's hands are b ± 2.
std::vector<fit::Trial> alternating_trials() {
  std::vector<fit::Trial> trials;
  for (std::size_t block = 0; block < blocks; ++block) {
    for (std::size_t k = 0; k < block_length; ++k) {
      trials.push_back({.hand_angle = static_cast<double>(block) + (k % 2 == 0 ? 2 : -2)});
    }
  }
  return trials;
}

TEST_CASE("Twelve parameters get their exact estimates and profile intervals") {
  const fit::Fit fitted = fit_model(aims_by_block(), alternating_trials());
  CHECK_THAT(fitted["noise"].value, near(2, 1e-5));
  // Moving one aim by d adds 40 d² to the sum of squares, and the statistic is n log(SS / SS₀).
  const double count = blocks * block_length;
  const double arm = std::sqrt(4 * count * std::expm1(3.841459 / count) / block_length);
  for (std::size_t block = 0; block < blocks; ++block) {
    const fit::Estimate& aim = fitted[aim_name(block)];
    CHECK(std::abs(aim.value - static_cast<double>(block)) < 1e-4);
    CHECK_THAT(aim.high - aim.value, near(arm, 2e-3));
    CHECK_THAT(aim.value - aim.low, near(arm, 2e-3));
  }
}

TEST_CASE("A forecast that stops early or runs past the end is refused") {
  std::vector<fit::Trial> trials = alternating_trials();
  trials.resize(trials.size() + GENERATE(-1, 1), {.hand_angle = 1});
  CHECK_THROWS_WITH(fit_model(aims_by_block(), trials), says("trials in turn"));
}

TEST_CASE("A model sees only what its teacher shows") {
  const auto teacher = GENERATE(fit::Teacher::nothing, fit::Teacher::reward, fit::Teacher::cursor,
                                fit::Teacher::reward_and_cursor);
  fit::Trial seen;
  const fit::Definition model{.teacher = teacher,
                              .parameters = {{.name = "aim", .least = -9, .most = 9}},
                              .forecast = [&](const fit::Values& values, fit::Replay& replay) {
                                for (std::size_t k = 0; k < replay.size(); ++k) {
                                  seen = replay.expect(k, values["aim"], 1);
                                }
                              }};
  const std::vector<fit::Trial> trials{{.hand_angle = 1},
                                       {.hand_angle = 2, .clamp = 3, .reward = 1}};
  const fit::Fit fitted = fit_model(model, trials);
  CHECK(seen.reward.has_value() == has_reward(teacher));
  CHECK((seen.feedback == has_cursor(teacher) && seen.clamp.has_value() == has_cursor(teacher)));
  const std::vector<fit::Trial> simulated = simulate(model, fitted, trials, 1);
  CHECK((seen.hand_angle == simulated[1].hand_angle &&
         seen.reward.has_value() == has_reward(teacher)));
  CHECK((simulated[1].clamp == 3 && simulated[1].reward));
}

TEST_CASE("A model that is not known is not taken for a reward learner") {
  const auto unknown = GENERATE(fit::Model::own, static_cast<fit::Model>(99));
  CHECK_THROWS_AS(learns_from_reward(unknown), InvalidArgument);
  CHECK_THROWS_AS(fit_model(unknown, alternating_trials()), InvalidArgument);
}

TEST_CASE("A parameter stays at most its partner, where the trials would have it above") {
  fit::Definition model = aims_by_block();
  model.parameters[4].at_most = aim_name(2);
  const fit::Fit fitted = fit_model(model, alternating_trials());
  CHECK_THAT(fitted[aim_name(4)].value, within(3, 1e-3));
  CHECK_THAT(fitted[aim_name(2)].value, within(3, 1e-3));
  CHECK(fitted.at_bound);

  model.parameters[4].at_most = aim_name(6);
  CHECK_THAT(fit_model(model, alternating_trials())[aim_name(4)].value, within(4, 1e-3));
  model.parameters[4].at_most = "noise";
  CHECK_THROWS_WITH(fit::check_parameters(model.parameters), says("the same bounds"));
}

}  // namespace reachlab::test::fit_definition
