// How often the intervals of compare_means miss the truth, under its real stopping rule.
//
// Misses at the level of a full run are too rare to count. So the samples come from a law that is
// tilted until its mean lies at the interval's end, where about half of the intervals miss, and
// each miss counts with its likelihood ratio. That stays unbiased under any stopping rule. It could
// overlook another way of missing, so plain counts at a mild level go with it.
#include <fmt/format.h>

#include <boost/random/discrete_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <reachlab/sim/generator.hpp>
#include <reachlab/verify/sampling.hpp>

#include "tests/support/numbers.hpp"
#include "verify/verdict.hpp"

namespace reachlab::test::verify_stopping {

using namespace verify;

// A law on finitely many values, so that its mean and its tilts are exact.
struct Law {
  std::string name;
  double margin;  // the error to resolve
  bool is_share = false;
  std::vector<double> values = {};
  std::vector<double> weights = {};

  double mean_of(const Function& function) const {
    double sum = 0;
    double total = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      sum += weights[i] * function(values[i]);
      total += weights[i];
    }
    return sum / total;
  }

  double mean() const { return mean_of(std::identity()); }

  Law tilted(double tilt) const {
    Law result = *this;
    const double centre = mean();
    for (std::size_t i = 0; i < values.size(); ++i) {
      result.weights[i] *= std::exp(tilt * (values[i] - centre));
    }
    return result;
  }
};

Law of_normal(std::string name, double margin, const Function& function) {
  Law law{std::move(name), margin};
  for (int step = -100; step <= 100; ++step) {
    law.values.push_back(function(step / 20.0));
    law.weights.push_back(std::exp(-std::pow(step / 20.0, 2) / 2));
  }
  return law;
}

Law lognormal(double spread) {
  return of_normal(fmt::format("lognormal, spread {}", spread), 0.2,
                   [spread](double z) { return std::exp(spread * z); });
}

// The margins are coarse, because small samples are the hard case for t.
std::vector<Law> test_laws() {
  const auto itself = [](double z) { return z; };
  return {of_normal("normal, fewest runs", 1, itself),
          of_normal("normal, variance decides", 0.2, itself),
          {"two equal values", 1, false, {0, 1}, {1, 1}},
          of_normal("exponential", 0.1,
                    [](double z) { return -std::log(std::erfc(z / std::numbers::sqrt2) / 2); }),
          lognormal(0.1),
          lognormal(0.5),
          {"even share", 0.1, true, {0, 1}, {1, 1}},
          {"rare event", 0.02, true, {0, 1}, {0.99, 0.01}},
          // Its first thousand samples often hold no collapse, and then look harmless to t.
          {"steady share that rarely collapses", 0.02, true, {0, 0.998, 0.999}, {0.002, 1, 1}}};
}

class Sampler {
 public:
  Sampler(Law law, double level) : law_(std::move(law)), level_(level) {}

  Measurement measure(boost::random::discrete_distribution<std::size_t>& draw) {
    const PredictedMean check{.prediction = {.value = law_.mean(), .scale = 1},
                              .is_share = law_.is_share};
    return resolve_means({check}, {law_.margin, level_, 1e9}, [&](double runs, const Take& take) {
      for (auto left = static_cast<long>(runs); left > 0; --left) {
        take(0, law_.values[draw(random_)]);
      }
      return runs;
    })[0];
  }

  Measurement typical() {
    boost::random::discrete_distribution<std::size_t> draw(law_.weights);
    return measure(draw);
  }

  // Each repeat's estimate of the chance of a miss, in units of the level. A tilt counts the misses
  // on its own side only.
  Moments misses(double tilt, int repeats) {
    boost::random::discrete_distribution<std::size_t> draw(law_.tilted(tilt).weights);
    const double truth = law_.mean();
    const double cumulant =
        std::log(law_.mean_of([&](double value) { return std::exp(tilt * (value - truth)); }));
    Moments result;
    for (int i = 0; i < repeats; ++i) {
      const Measurement mean = measure(draw);
      const double shift = tilt * (mean.value - truth);
      const bool missed = !mean.interval.contains(truth) && shift >= 0;
      result.add(missed ? std::exp(mean.samples * (cumulant - shift)) / level_ : 0);
    }
    return result;
  }

  // The tilt that moves the mean by a typical interval's half width, or as far as it can.
  double tilt_to_miss(double side) {
    const double reach = typical().interval.half_width();
    Interval size{0, 20 / std::ranges::max(law_.values)};
    for (int step = 0; step < 40; ++step) {
      const double middle = (size.low + size.high) / 2;
      const double moved = std::abs(law_.tilted(side * middle).mean() - law_.mean());
      (moved < reach ? size.low : size.high) = middle;
    }
    return side * size.high;
  }

 private:
  Law law_;
  double level_;
  boost::random::mt19937_64 random_{12};
};

struct Rate {
  double value;  // in units of the level
  double error;
};

Rate tail_rate(Sampler& sampler, int repeats) {
  const Moments low = sampler.misses(sampler.tilt_to_miss(-1), repeats);
  const Moments high = sampler.misses(sampler.tilt_to_miss(1), repeats);
  return {low.mean() + high.mean(), std::hypot(low.standard_error(), high.standard_error())};
}

Rate counted_rate(Sampler& sampler, int repeats) {
  const Moments misses = sampler.misses(0, repeats);
  return {misses.mean(), misses.standard_error()};
}

// Draws about this many samples in all.
void check_rate(const Law& law, double level, double samples) {
  Sampler sampler(law, level);
  const double runs = sampler.typical().samples;
  const auto repeats = static_cast<int>(samples / runs);
  const Rate rate = level < 1e-3 ? tail_rate(sampler, repeats / 2) : counted_rate(sampler, repeats);
  INFO(fmt::format("{}: level {}, {:.0f} runs, misses/level {:.3g} ± {:.2g}", law.name, level, runs,
                   rate.value, rate.error));
  CHECK(rate.value + 2 * rate.error < 1);
  // Student's t gets half of the level, and should use a fair part of that.
  CHECK((law.is_share || rate.value > 0.15));
}

TEST_CASE("Means cover the truth although their samples decide when to stop") {
  for (const Law& law : test_laws()) {
    check_rate(law, 0.05, 2e6);
    const bool skewed = law.name == "exponential" || law.name.starts_with("lognormal");
    check_rate(law, 1e-8, skewed ? 2e7 : 2e6);
  }
}

// `tests "[deep]" -s` prints the rates.
TEST_CASE("The coverage of means, measured closely", "[.deep]") {
  for (const Law& law : test_laws()) {
    check_rate(law, 1e-2, 5e7);
    check_rate(law, 1e-8, 1.5e8);
  }
  check_rate(lognormal(1), 1e-2, 1e8);
  check_rate(lognormal(1), 1e-8, 1e9);
}

TEST_CASE("A mean that is too skewed for its budget gets no interval") {
  const auto one_in_a_hundred = [](double runs, const Take& take) {
    for (int run = 0; run < runs; ++run) {
      take(0, run % 100 == 0 ? 1 : 0);
    }
    return runs;
  };
  CHECK_THROWS_AS(resolve_means({{.prediction = {0.01}}}, {0.5, 1e-8, 1e5}, one_in_a_hundred),
                  Unaffordable);
}

TEST_CASE("Stopping early passes a right formula in half the runs, and never a wrong one") {
  constexpr double resolution = 0.1;
  const bool is_share = GENERATE(false, true);
  sim::Generator random(1);
  // The true mean is 0.5. Returns the mean runs, and how often the formula passed.
  const auto repeated = [&](double formula, bool stop_early) {
    const PredictedMean mean{.prediction = {.value = formula, .scale = 0.5}, .is_share = is_share};
    Moments runs;
    int passes = 0;
    for (int turn = 0; turn < 200; ++turn) {
      const Measurement measured = resolve_means({mean},
                                                 {.resolution = resolution,
                                                  .false_alarm = 1e-8,
                                                  .work_budget = 1e9,
                                                  .stop_early = stop_early},
                                                 [&](double more, const Take& take) {
                                                   for (int run = 0; run < more; ++run) {
                                                     take(0, random.uniform() < 0.5 ? 1 : 0);
                                                   }
                                                   return more;
                                                 })[0];
      runs.add(measured.samples);
      const Comparison comparison = compare_formula("", mean.prediction, measured, resolution);
      passes += judge(comparison, false, resolution) == Verdict::pass ? 1 : 0;
    }
    return std::pair(runs.mean(), passes);
  };
  const auto [all_runs, all_passes] = repeated(0.5, false);
  const auto [runs, passes] = repeated(0.5, true);
  CHECK((all_passes == 200 && passes == 200));
  CHECK(runs < 0.55 * all_runs);
  for (const double wrong : {0.45, 0.55}) {
    const auto [wrong_runs, wrong_passes] = repeated(wrong, true);
    CHECK(wrong_passes == 0);
    CHECK(wrong_runs > 0.95 * all_runs);
  }
}

TEST_CASE("A check does not stop early while a rival that it could reject is open") {
  const auto drawn_against = [](double rival) {
    const Examination exam({});
    double drawn = 0;
    measure_in_parts(
        exam, {.value = 1, .rivals = {{.name = "rival", .value = rival}}}, 1000, 1e-8,
        [&](double more) { drawn += more; },
        [&](double) { return measure_exactly(1, 0.005 * std::sqrt(1000 / drawn)); });
    return drawn;
  };
  CHECK(drawn_against(1.02) == 400);
  CHECK(drawn_against(1.007) == 650);
  CHECK(drawn_against(1.0055) == 1000);
  CHECK(drawn_against(1.001) == 400);
}

}  // namespace reachlab::test::verify_stopping
