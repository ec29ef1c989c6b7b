// Each interval must cover the truth as often as it says, and must not be much wider than that
// needs. Both error rates are tested at a level at which misses can be counted.

#include "tests/support/numbers.hpp"

namespace reachlab::test::verify_statistics {

using namespace verify;

constexpr double level = 0.1;

void check_coverage(const std::function<Interval(Draws&)>& experiment, double truth,
                    double least_misses) {
  Draws draws(10);
  constexpr int repeats = 2000;
  double misses = 0;
  for (int i = 0; i < repeats; ++i) {
    misses += experiment(draws).contains(truth) ? 0 : 1;
  }
  const Interval rate = measure_proportion(misses, repeats, false_alarm).interval;
  CAPTURE(misses);
  CHECK(rate.low <= level);
  CHECK(rate.high >= least_misses);
}

std::vector<double> exponentials(Draws& draws, int count) {
  std::vector<double> values(count);
  std::ranges::generate(values, [&] { return -std::log(1 - draws.between(0, 1)); });
  return values;
}

TEST_CASE("Moments match their definitions, even around a large mean") {
  const Moments moments = moments_of(std::vector{1e9 + 1, 1e9 + 2, 1e9 + 6});
  CHECK_THAT(moments.mean(), near(1e9 + 3));
  CHECK_THAT(moments.variance(), near(7));
  CHECK_THAT(moments.skewness(), near(6 / std::pow(14.0 / 3, 1.5)));
}

TEST_CASE("Intervals cover the truth at their stated rate") {
  SECTION("mean") {
    check_coverage(
        [](Draws& draws) {
          return measure_mean(moments_of(exponentials(draws, 200)), level).interval;
        },
        1, level);
  }
  SECTION("ratio and difference of independent means") {
    const auto mean = [](Draws& draws) {
      return measure_mean(moments_of(exponentials(draws, 200)), level);
    };
    check_coverage([&](Draws& draws) { return ratio(mean(draws), mean(draws)).interval; }, 1,
                   0.8 * level);
    check_coverage(
        [&](Draws& draws) { return independent_difference(mean(draws), mean(draws)).interval; }, 0,
        0.8 * level);
  }
  SECTION("median") {
    check_coverage(
        [](Draws& draws) {
          std::vector<double> values = exponentials(draws, 200);
          return measure_median(values, level).interval;
        },
        std::numbers::ln2, 0.7 * level);
  }
  SECTION("rate") {
    check_coverage(
        [](Draws& draws) {
          return measure_log_rate(5, std::log(5 * moments_of(exponentials(draws, 5)).mean()), level)
              .interval;
        },
        0, level);
  }
  SECTION("proportion") {
    check_coverage(
        [](Draws& draws) {
          const auto hits = std::ranges::count_if(exponentials(draws, 300),
                                                  [](double value) { return value > 1; });
          return measure_proportion(static_cast<double>(hits), 300, level).interval;
        },
        std::exp(-1.0), 0.7 * level);
  }
  SECTION("bounded mean, with a rare event") {
    check_coverage(
        [](Draws& draws) {
          std::vector<double> values = exponentials(draws, 100);
          std::ranges::transform(values, values.begin(),
                                 [](double value) { return value > 5 ? 1.0 : 0.0; });
          return measure_bounded_mean(moments_of(values), level).interval;
        },
        std::exp(-5.0), 0);
  }
}

TEST_CASE("Clopper and Pearson's interval has its textbook values, and joins Poisson's") {
  CHECK_THAT(measure_proportion(0, 10, 0.05).interval.high, near(1 - std::pow(0.025, 0.1)));
  CHECK_THAT(measure_proportion(10, 10, 0.05).interval.low, near(std::pow(0.025, 0.1)));
  CHECK_THAT(measure_proportion(100, 1e80, 0.05).interval.high * 1e80,
             near(measure_proportion(100, 1e8, 0.05).interval.high * 1e8, 1e-6));
}

TEST_CASE(
    "The uniformity test accepts uniform ranks, and rejects ranks that are off by its margin") {
  Draws draws(11);
  Uniformity right;
  Uniformity wrong;
  const auto samples = static_cast<int>(Uniformity::samples_for(0.02, false_alarm));
  for (int i = 0; i < samples; ++i) {
    const double rank = draws.between(0, 1);
    right.add(rank);
    wrong.add(0.98 * rank);
  }
  CHECK(right.measure(false_alarm).interval.low == 0);
  CHECK_THAT(right.measure(false_alarm).margin, near(0.02, 1e-3));
  CHECK(wrong.measure(false_alarm).interval.low > 0);
  CHECK(wrong.measure(false_alarm).p_value(0) < false_alarm);
}

TEST_CASE("A root's interval holds every place where the sign is unsure") {
  const Measurement root = measure_root([](double x) { return x - 1; }, {0, 3}, 0.01, 0.1);
  CHECK_THAT(root.interval.low, near(0.89));
  CHECK_THAT(root.interval.high, near(1.11));
}

}  // namespace reachlab::test::verify_statistics
