// Claim: for a small learning rate, the errors at any targets follow a mean path with Gaussian
// scatter. The theory is ours; Darshan et al. 2014 simulate several targets.
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/analytics/slow_learning.hpp>
#include <reachlab/analytics/tuning.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_slow_learning {

using namespace analytics;

constexpr double size = 0.1;
constexpr double noise = 0.2;
constexpr double rate = 0.1;
const SlowLearner learner{.noise = noise, .learning_rate = rate, .tuning_width = 1};

// This target's goal is (1, 0), so its error is (1, 0) less its output.
constexpr double rotation = 30;
const Presentation first{.target = 0, .rotation = rotation, .target_size = size};
const Presentation second{.target = 1, .rotation = rotation, .target_size = size};
const std::vector<double> directions{rotation, rotation + 120};
const Vector2 first_error = 1.0 - direction(rotation);
const double shared = overlap({.separation = 120, .tuning_width = 1});

// E[R f(ξ)] for any error vector, by quadrature.
double over_hits(Vector2 error, const std::function<double(Vector2)>& of_noise) {
  return mean_over_hits([&](Vector2 xi) { return of_noise(xi * error / std::abs(error)); },
                        std::norm(error), size, noise);
}

Vector2 update_at(Vector2 error) {
  return error / std::abs(error) *
         mean_update({.error = std::norm(error), .target_size = size, .noise = noise});
}

// Of Rξ's x part.
double variance_at(Vector2 error) {
  return over_hits(error, [](Vector2 xi) { return xi.real() * xi.real(); }) -
         std::pow(update_at(error).real(), 2);
}

TEST_CASE("The mean path and the covariance", "[derivation]") {
  SlowLearning theory(learner, directions);
  theory.present(first);
  const Vector2 update = update_at(first_error);

  SECTION("1. A trial moves each mean output by η̄ times the overlap times M = E[Rξ]") {
    CHECK(std::abs(theory.mean_output(0) - direction(directions[0]) - rate * update) < 1e-14);
    CHECK(std::abs(theory.mean_output(1) - direction(directions[1]) - rate * shared * update) <
          1e-14);
  }
  SECTION("2. It adds the covariance of Rξ, whose S = σ²(p₁ - ∂M/∂e) is Stein's identity again") {
    const double variance = rate * rate * variance_at(first_error);
    CHECK_THAT(theory.output_covariance(0, 0)[0], near(variance, 1e-7));
    CHECK_THAT(theory.output_covariance(0, 1)[0], near(shared * variance, 1e-7));
    CHECK_THAT(theory.output_covariance(1, 1)[0], near(shared * shared * variance, 1e-7));
  }
  // After that trial a learner's output is off the path by this, if the trial had the noise ξ.
  const Vector2 error = first_error - rate * update;
  const auto over_learners = [&](const std::function<double(Vector2)>& of_offset) {
    const double chance = over_hits(first_error, [](Vector2) { return 1; });
    return over_hits(first_error, [&](Vector2 xi) { return of_offset(rate * (xi - update)); }) +
           (1 - chance) * of_offset(-rate * update);
  };
  const auto along = [&](Vector2 offset, double step) {
    return update_at(error - step * offset).real();
  };
  SECTION("3. The next trial carries that scatter on through the slope of M") {
    const double carried = over_learners([&](Vector2 offset) {
      return std::pow(
          offset.real() + rate * slope([&](double step) { return along(offset, step); }, 0, 1e-3),
          2);
    });
    theory.present(first);
    CHECK_THAT(theory.output_covariance(0, 0)[0],
               near(carried + rate * rate * variance_at(error), 1e-6));
  }
  SECTION("4. Scatter on a curved M shifts the mean from the path") {
    constexpr double step = 0.01;
    const double bent = over_learners([&](Vector2 offset) {
      return (along(offset, step) - 2 * along(offset, 0) + along(offset, -step)) /
             (2 * step * step);
    });
    theory.present(first);
    const Vector2 on_path = 1.0 - error + rate * update_at(error);
    CHECK_THAT(theory.error(first).on_path, near(std::norm(1.0 - on_path), 1e-12));
    CHECK_THAT((theory.mean_output(0) - on_path).real(), near(rate * bent, 1e-5));
  }
  SECTION(
      "5. Where learners draw their target, that draw adds scatter; in a shuffled round it "
      "cancels") {
    SlowLearning drawn(learner, directions);
    SlowLearning shuffled(learner, directions);
    drawn.present_any_of(std::array{first, second});
    shuffled.present_next_of(std::array{first, second});
    const Vector2 other_error = first_error * direction(120);
    const double within_target =
        (variance_at(first_error) + shared * shared * variance_at(other_error)) / 2;
    const double between_targets =
        std::pow((update - shared * update_at(other_error)).real() / 2, 2);
    CHECK_THAT(shuffled.output_covariance(0, 0)[0], near(rate * rate * within_target, 1e-7));
    CHECK_THAT(drawn.output_covariance(0, 0)[0],
               near(rate * rate * (within_target + between_targets), 1e-7));
  }
  SECTION("6. At first one kick moves both errors, so they correlate by the angle between them") {
    SlowLearning opposite(learner, {0, 180});
    opposite.present(first);
    CHECK_THAT(opposite.correlation(first, second).on_path, near(-1, 1e-9));
    opposite.present(second);
    const double a = overlap({.separation = 180, .tuning_width = 1});
    CHECK_THAT(opposite.correlation(first, second).on_path, near(-2 * a / (1 + a * a), 0.01));
  }
}

TEST_CASE("With its term of order η̄, the mean is right to order η̄²", "[derivation]") {
  // One target has an exact solution, which shares only p1 with this theory.
  const auto gaps = [](int trials) {
    const double slow_rate = 2.5 / trials;
    SlowLearning theory({.noise = noise, .learning_rate = slow_rate, .tuning_width = 1}, {0});
    for (int trial = 0; trial < trials; ++trial) {
      theory.present(first);
    }
    const CurvePoint exact =
        mean_learning_curve(
            {.target_size = size, .noise = noise, .learning_rate = slow_rate, .tolerance = 1e-7},
            paper_error, trials + 1)
            .back();
    const SlowError error = theory.error(first);
    return std::array{exact.noiseless_error.value - error.on_path,
                      exact.noiseless_error.value - error.mean,
                      exact.performance.value - error.hit_rate};
  };
  const std::array fast = gaps(100);
  const std::array slow = gaps(200);
  CHECK_THAT(fast[0] / slow[0], near(2, 0.05));
  CHECK_THAT(fast[1] / slow[1], near(4, 0.05));
  CHECK_THAT(fast[2] / slow[2], near(4, 0.05));
}

}  // namespace reachlab::test::derivations_slow_learning
