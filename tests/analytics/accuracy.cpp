// p1 against tables. Each test reports its worst row; run `tests "[accuracy]" -s` to see them.
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::analytics_accuracy {

using namespace analytics;
using Method = double (*)(const Reach&);

struct WorstRow {
  double error = 0;
  std::size_t line = 0;

  void add(double seen, std::size_t row) {
    if (!(seen <= error)) {
      error = seen;
      line = row + 2;
    }
  }
  void check_below(double tolerance) const {
    INFO("the worst error is " << error << ", on line " << line);
    CHECK(error < tolerance);
  }
};

TEST_CASE("p1 and its logarithm match 50-digit values", "[accuracy]") {
  const auto rows = csv_rows(plots::read_file(SOURCE_FOLDER "/tests/data/p1.csv"));
  REQUIRE(rows.size() == 96);
  WorstRow bessel;
  WorstRow chi_squared;
  WorstRow logarithm;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Reach reach{std::stod(rows[i].at("error")), std::stod(rows[i].at("target_size")),
                      std::stod(rows[i].at("noise"))};
    const double p1 = std::strtod(rows[i].at("p1").c_str(), nullptr);  // may be below a double
    const double log_p1 = std::stod(rows[i].at("log_p1"));
    const double scale = std::max(p1, std::numeric_limits<double>::min());
    bessel.add(std::abs(reward_probability(reach) - p1) / scale, i);
    chi_squared.add(std::abs(reward_probability_chi_squared(reach) - p1) / scale, i);
    logarithm.add(std::abs(log_reward_probability(reach) - log_p1) / std::max(1.0, -log_p1), i);
  }
  bessel.check_below(2e-15);
  chi_squared.check_below(1e-12);
  logarithm.check_below(1e-12);
}

TEST_CASE("p1 matches other people's tables", "[accuracy]") {
  const bool relative = GENERATE(true, false);
  const Method method = GENERATE(as<Method>(), reward_probability, reward_probability_chi_squared);
  const std::filesystem::path table =
      std::filesystem::path(OUTSIDE_DATA) / "reference" /
      (relative ? "ncx2_df2_cdf.csv" : "ncx2_df2_cdf_marcum1950.csv");
  if (!std::filesystem::exists(table)) {
    WARN("Skipped: there is no " << table);
    return;
  }
  const auto rows = csv_rows(plots::read_file(table));
  REQUIRE(rows.size() >= 20);
  WorstRow worst;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    // A target of size zero is refused, so the smallest double stands in for it.
    const double size = std::max(std::stod(rows[i].at("x")), std::numeric_limits<double>::min());
    const double expected = std::stod(rows[i].at("cdf"));
    worst.add(std::abs(method({std::stod(rows[i].at("noncentrality")), size, 1}) - expected) /
                  (relative ? expected : 1),
              i);
  }
  worst.check_below(relative ? 1e-11 : 1e-6);
}

TEST_CASE("The two routes to p1 agree on the whole way into underflow", "[accuracy]") {
  const double size = GENERATE(1e-200, 1e-9, 0.05, 0.5);
  WorstRow worst;
  for (std::size_t i = 0; i < 1500; ++i) {
    const double gap = 0.025 * static_cast<double>(i + 1);
    const Reach reach{.error = 1, .target_size = size, .noise = (1 - std::sqrt(size)) / gap};
    const double p1 = reward_probability(reach);
    worst.add(std::abs(reward_probability_chi_squared(reach) - p1) / std::max(p1, 1e-290), i);
  }
  CAPTURE(size);
  worst.check_below(1e-12);
}

// Boost's sum loses digits in proportion to the noncentrality. Here that shows only where a long
// double is a double.
double rounding_of_chi_squared(double noncentrality) {
  return noncentrality * static_cast<double>(std::numeric_limits<long double>::epsilon());
}

TEST_CASE("The two routes to p1 agree far from any table", "[accuracy]") {
  Draws draws(2);
  WorstRow worst;
  for (std::size_t i = 0; i < 400; ++i) {
    const double distance = draws.log_between(1e-3, 1e3);
    const double radius = i % 2 == 0 ? draws.log_between(1e-4, 1) * std::min(distance, 30.0)
                                     : std::abs(distance + draws.between(-35, 8));
    const Reach reach{distance * distance, radius * radius, 1};
    const double p1 = reward_probability(reach);
    worst.add(std::abs(reward_probability_chi_squared(reach) - p1) / std::max(p1, 1e-300) -
                  rounding_of_chi_squared(reach.error),
              i);
  }
  worst.check_below(1e-12);

  // The first term of Boost's own sum is subnormal at the first of these, and 0 at the second.
  CHECK_THAT(reward_probability_chi_squared({1, 0.05, 0.0373}),
             near(reward_probability({1, 0.05, 0.0373})));
  CHECK_THAT(reward_probability_chi_squared({1200, 0x1p-20, 1}),
             near(reward_probability({1200, 0x1p-20, 1})));
  CHECK_THAT(reward_probability({1200, 0x1p-20, 1}), near(1.26e-267, 0.01));
  CHECK_THAT(reward_probability_chi_squared({1e6, 1e6, 1}),
             near(reward_probability({1e6, 1e6, 1}), 1e-12 + rounding_of_chi_squared(1e6)));
  CHECK_THAT(log_reward_probability({paper_error, 0.02, 0.008}), within(-1111.19, 0.005));
}

}  // namespace reachlab::test::analytics_accuracy
