#include <reachlab/core/checks.hpp>
#include <reachlab/fit/inference.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::fit_inference {

TEST_CASE("The inverse-variance mean trusts the sharper estimate") {
  const fit::Estimate mean = fit::inverse_variance_mean(std::vector<fit::Estimate>{{1, 1}, {6, 2}});
  CHECK_THAT(mean.value, near((1 + 6.0 / 4) / 1.25));
  CHECK_THAT(mean.deviation, near(1 / std::sqrt(1.25)));
  CHECK_THAT(std::erf((mean.high - mean.value) / mean.deviation / std::sqrt(2)), near(0.95, 1e-9));
  CHECK_THAT(mean.low + mean.high, near(2 * mean.value));
  CHECK_THROWS_AS(fit::inverse_variance_mean({}), InvalidArgument);
  CHECK_THROWS_AS(fit::inverse_variance_mean(std::vector<fit::Estimate>{{1, 0}}), InvalidArgument);
}

TEST_CASE("The F-test of nested fits") {
  const fit::FTest test = fit::f_test({24, 2, 150}, {24, 4, 100});
  CHECK_THAT(test.statistic, near((50.0 / 2) / (100.0 / 20)));
  // With two extra parameters the tail is a power of the ratio of the sums of squares.
  CHECK_THAT(test.p_value(), near(std::pow(100.0 / 150, 10), 1e-10));

  CHECK(fit::f_test({24, 2, 100}, {24, 4, 101}).p_value() == 1);
  CHECK(fit::f_test({24, 2, 100}, {24, 4, 0}).p_value() == 0);
  CHECK_THROWS_AS(fit::f_test({24, 4, 100}, {24, 2, 150}), InvalidArgument);
  CHECK_THROWS_AS(fit::f_test({23, 2, 150}, {24, 4, 100}), InvalidArgument);
}

}  // namespace reachlab::test::fit_inference
