// Claim: for a small learning rate, the time to learn evenly spaced targets is one integral, and
// the differences between targets grow mode by mode. Both are ours.
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/analytics/slow_learning_time.hpp>
#include <reachlab/analytics/tuning.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_slow_learning_time {

using namespace analytics;

constexpr double size = 0.1;
constexpr double noise = 0.16;
constexpr double rate = 0.002;

double update(double length) {
  return mean_update({.error = length * length, .target_size = size, .noise = noise});
}

Presentation target(std::size_t index) {
  return {.target = index, .rotation = 30, .target_size = size};
}

SlowLearning on_a_circle(const SlowLearner& learner, int count) {
  std::vector<double> directions(count);
  for (int j = 0; j < count; ++j) {
    directions[j] = 360.0 * j / count;
  }
  return {learner, directions};
}

TEST_CASE("The time to learn evenly spaced targets", "[derivation]") {
  const int count = GENERATE(1, 2, 3, 6);
  const SlowLearner learner{.noise = noise, .learning_rate = rate, .tuning_width = 0.6};
  const SlowTime time = slow_learning_time(
      learner, {.count = count, .initial_error = paper_error, .target_size = size});
  SlowLearning theory = on_a_circle(learner, count);
  const auto present = [&](double trials) {
    for (int trial = 0; trial < trials; ++trial) {
      theory.present(target(trial % count));
    }
  };
  double gain = 0;
  for (int j = 0; j < count; ++j) {
    gain += overlap({.separation = 360.0 * j / count, .tuning_width = 0.6}) *
            std::cos(2 * pi * j / count);
  }
  const double start = std::sqrt(paper_error);

  SECTION("1. A round shortens every error by η̄ λ₁ |M|, where λ₁ = Σ a(θ) cos θ") {
    present(count);
    for (int j = 0; j < count; ++j) {
      CHECK_THAT(start - std::sqrt(theory.error(target(j)).on_path),
                 near(rate * gain * update(start), 1e-3));
    }
  }
  SECTION("2. So the rounds are the integral of 1/(η̄ λ₁ |M|), and then the path is at the rim") {
    const double integral =
        simpson([](double length) { return 1 / update(length); }, std::sqrt(size), start);
    CHECK_THAT(time.trials, near(count * integral / (rate * gain), 1e-9));
    present(time.trials);
    CHECK_THAT(theory.error(target(0)).on_path, near(size, 2e-3));
  }
  SECTION("3. The modes' covariances add up to the whole one, so both give the same scatter") {
    present(time.trials);
    CHECK_THAT(time.validity.scatter, near(theory.validity().scatter, 0.01));
  }
}

TEST_CASE("Slow learners never finish sooner for having more targets", "[derivation]") {
  const double width = GENERATE(0.05, 0.4, 1.0);
  const auto trials = [&](int count) {
    return slow_learning_time({.noise = 0.14, .learning_rate = rate, .tuning_width = width},
                              {.count = count, .initial_error = paper_error, .target_size = 0.05})
        .trials;
  };
  SECTION("1. λ₁/m sums the overlap's Fourier coefficients at 1 + km, which thin out as m grows") {
    for (int count = 1; count < 36; ++count) {
      CHECK(trials(count + 1) >= trials(count) * (1 - 1e-12));
    }
  }
  SECTION("2. In the end only the first coefficient is left") {
    const double coefficient = circle_mean([&](double angle) {
      return overlap({.separation = to_degrees(angle), .tuning_width = width}) * std::cos(angle);
    });
    CHECK_THAT(trials(72), near(trials(1) / coefficient, 1e-9));
  }
}

TEST_CASE("The learning rate at which two opposite targets part", "[derivation]") {
  const SlowLearner learner{.noise = noise, .learning_rate = rate, .tuning_width = 1};
  const double a = overlap({.separation = 180, .tuning_width = 1});
  const double start = std::sqrt(paper_error);
  // Of half the difference between the errors' lengths, over η̄: each round's kick, grown since.
  const auto variance = [&](double length) {
    return simpson(
        [&](double earlier) {
          const double kick = mean_over_hits([](Vector2 xi) { return xi.real() * xi.real(); },
                                             earlier * earlier, size, noise) -
                              std::pow(update(earlier), 2);
          return std::pow(1 + a, 2) * kick / 2 *
                 std::pow(update(length) / update(earlier), 2 * (1 + a) / (1 - a)) /
                 ((1 - a) * update(earlier));
        },
        length, start, 32);
  };
  const double time =
      slow_learning_time(learner, {.count = 2, .initial_error = paper_error, .target_size = size})
          .trials;

  SECTION("1. A difference grows as |M| to the power (1 + a)/(1 - a)") {
    SlowLearning theory = on_a_circle(learner, 2);
    for (int trial = 0; trial < time; ++trial) {
      theory.present(target(trial % 2));
    }
    const SlowError error = theory.error(target(0));
    const double of_length = std::pow(error.standard_deviation, 2) / (4 * error.on_path);
    CHECK_THAT(of_length * (1 - theory.correlation(target(0), target(1)).value) / 2,
               near(rate * variance(std::sqrt(size)), 0.03));
  }
  SECTION("2. At the onset the median lag, where it is largest, is the learning time") {
    const DelayOnset onset = *delay_onset(learner, paper_error, size);
    double lag = 0;
    for (int step = 0; step < 24; ++step) {
      const double length = std::lerp(std::sqrt(size), start, step / 24.0);
      const double speed = onset.learning_rate * (1 - a) * update(length) / 2;
      lag = std::max(lag, 0.6745 * 2 * std::sqrt(onset.learning_rate * variance(length)) / speed);
    }
    CHECK_THAT(lag, near(time * rate / onset.learning_rate, 0.003));
    CHECK(onset.holds);
  }
  SECTION("3. It says where it was found wanting, and where there is no delay") {
    CHECK_FALSE(delay_onset(learner, 0.2, size)->holds);
    CHECK_FALSE(delay_onset(learner, 0.05, size));
    CHECK_FALSE(
        delay_onset({.noise = 0.1, .learning_rate = 0, .tuning_width = 0.1}, paper_error, 0.05)
            ->holds);
  }
}

}  // namespace reachlab::test::derivations_slow_learning_time
