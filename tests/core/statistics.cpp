#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::core_statistics {

TEST_CASE("Moments are those of the textbook, and NaN where values are too few") {
  Moments moments;
  CHECK(std::isnan(moments.mean()));
  moments.add(1e9 + 1);
  CHECK((moments.mean() == 1e9 + 1 && std::isnan(moments.deviation())));
  moments.add(1e9 + 2);
  moments.add(1e9 + 6);
  CHECK_THAT(moments.variance(), near(7));
  CHECK_THAT(moments.standard_error(), near(std::sqrt(7.0 / 3)));
  CHECK_THAT(moments.skewness(), near(6 / std::pow(14.0 / 3, 1.5)));
}

TEST_CASE("A quantile lies between its neighbours, and a NaN spoils it") {
  std::vector<double> values{40, 10, 30, 20};
  CHECK(quantile_of(values, 0) == 10);
  CHECK(quantile_of(values, 0.25) == 17.5);
  CHECK(quantile_of(values, 0.5) == 25);
  CHECK(quantile_of(values, 1) == 40);
  CHECK_THROWS_AS(quantile_of(values, 1.1), InvalidArgument);
  values.push_back(HUGE_VAL);
  CHECK(quantile_of(values, 0.75) == 40);
  values.push_back(std::nan(""));
  CHECK(std::isnan(quantile_of(values, 0.5)));
  CHECK(std::isnan(quantile_of({}, 0.5)));
}

TEST_CASE("With no success in n trials, the upper bound solves (1 - p)^n = miss / 2") {
  const Interval interval = binomial_interval(0, 20, 0.05);
  CHECK(interval.low == 0);
  CHECK_THAT(std::pow(1 - interval.high, 20), near(0.025));
  CHECK_THROWS_AS(binomial_interval(21, 20, 0.05), InvalidArgument);
}

}  // namespace reachlab::test::core_statistics
