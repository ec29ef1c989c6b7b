#include <reachlab/verify/statistics.hpp>

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::verify {
namespace {

namespace math = boost::math;

// `interval_at` gives the interval that misses the truth with a given chance.
Measurement from_intervals(double value, double samples, double false_alarm, std::string method,
                           const std::function<Interval(double)>& interval_at) {
  const auto reach = [&](const Interval& interval) {
    return std::max(value - interval.low, interval.high - value);
  };
  const Interval interval = interval_at(false_alarm);
  return {.value = value,
          .interval = interval,
          .margin = reach(interval) + reach(interval_at(2 * miss_rate)),
          .samples = samples,
          .false_alarm = false_alarm,
          .method = std::move(method)};
}

double two_sided(double lower_tail) { return 2 * std::min(lower_tail, 1 - lower_tail); }

// Below this rate the binomial law is Poisson's, to a part in a million of the interval's width.
constexpr double poisson_rate = 1e-6;

// The last point of the range at which `holds` is still true.
Interval last_true(const std::function<bool(double)>& holds, Interval range) {
  std::uintmax_t most_steps = 200;
  const auto [low, high] =
      math::tools::bisect([&](double x) { return holds(x) ? -1.0 : 1.0; }, range.low, range.high,
                          math::tools::eps_tolerance<double>(), most_steps);
  return {low, high};
}

double dkw_bound(double samples, double chance) {
  return std::sqrt(std::log(2 / chance) / (2 * samples));
}

// Take x in [0, 1] with mean μ, any guess m from the earlier values, and a bet b in [0, 1). With
// ψ = -log(1 - b) - b, exp(b(x - m) - ψ(x - m)²) ≤ 1 + b(x - m). So exp(b Σ(x - μ) - ψ Σ(x - m)²)
// is a supermartingale, and by Ville's inequality it ever reaches 1/δ with a chance of at most δ.
// The best bet depends on the data, so a fixed ladder of bets shares the chance, as do both sides.
double bernstein_reach(const Moments& moments, double chance) {
  constexpr int bets = 40;
  const double log_odds = std::log(2 * bets / chance);
  double least = infinity;
  for (int rung = 0; rung < bets; ++rung) {
    const double bet = 1 / (1 + std::exp2(rung / 2.0 - 4));  // from 0.94 down to 2e-5
    const double penalty = (-std::log1p(-bet) - bet) * moments.squared_surprises();
    least = std::min(least, (log_odds + penalty) / bet);
  }
  return least / moments.count();
}

}  // namespace

Measurement spoiled_measurement(double samples) {
  return {.value = not_a_number,
          .interval = {not_a_number, not_a_number},
          .margin = not_a_number,
          .samples = samples,
          .method = "none: a sample is not a number"};
}

double normal_quantile(double two_sided_chance) {
  return quantile(complement(math::normal(), two_sided_chance / 2));
}

double margin_in_standard_errors(double false_alarm) {
  return normal_quantile(false_alarm) + normal_quantile(2 * miss_rate);
}

// Each tail of the t statistic is off by a factor near exp(±skewness·z³/3√n). This keeps the
// exponent below 1/2, and cosh(1/2) = 1.13.
double samples_for_t(const Moments& moments, double false_alarm) {
  return std::pow(moments.skewness() * std::pow(normal_quantile(false_alarm), 3) / 1.5, 2);
}

Measurement measure_mean(const Moments& moments, double false_alarm) {
  if (moments.count() < 2) {
    throw OutOfReach("a mean needs at least two samples");
  }
  const math::students_t law(moments.count() - 1);
  const double mean = moments.mean();
  const double error = moments.standard_error();
  // With too few samples for its skewness, the interval is extended on the side of the long tail,
  // by the first term of the Cornish–Fisher series.
  const bool enough = moments.count() >= samples_for_t(moments, false_alarm);
  const double lean = enough ? 0 : moments.skewness() / (6 * std::sqrt(moments.count()));
  Measurement result =
      from_intervals(mean, moments.count(), false_alarm, "Student's t", [&](double chance) {
        const double t = quantile(complement(law, chance / 2));
        const double reach = lean * (2 * t * t + 1);
        return Interval{mean - error * (t + std::max(0.0, -reach)),
                        mean + error * (t + std::max(0.0, reach))};
      });
  if (error > 0) {
    result.p_value = [=](double truth) { return two_sided(cdf(law, (mean - truth) / error)); };
  }
  return result;
}

Measurement measure_bounded_mean(const Moments& moments, double false_alarm) {
  if (std::isnan(moments.mean())) {
    return spoiled_measurement(moments.count());
  }
  return from_intervals(
      moments.mean(), moments.count(), false_alarm, "empirical Bernstein", [&](double chance) {
        const Interval interval = around(moments.mean(), bernstein_reach(moments, chance));
        return Interval{std::max(interval.low, 0.0), std::min(interval.high, 1.0)};
      });
}

Measurement measure_proportion(double successes, double trials, double false_alarm) {
  const bool rare = successes + 20 < poisson_rate * trials;
  Measurement result =
      from_intervals(successes / trials, trials, false_alarm, "exact binomial", [&](double chance) {
        if (rare) {
          return Interval{successes > 0 ? math::gamma_p_inv(successes, chance / 2) / trials : 0,
                          math::gamma_q_inv(successes + 1, chance / 2) / trials};
        }
        return binomial_interval(successes, trials, chance);
      });
  // Half of the observed count goes to each tail, which makes the p-value nearly uniform.
  result.p_value = [=](double truth) {
    const auto at_most = [&](double count) {
      if (count < 0) {
        return 0.0;
      }
      return rare ? math::gamma_q(count + 1, truth * trials)
                  : cdf(math::binomial(trials, truth), count);
    };
    return two_sided((at_most(successes) + at_most(successes - 1)) / 2);
  };
  return result;
}

Measurement measure_log_rate(double events, double log_total_wait, double false_alarm) {
  Measurement result = from_intervals(
      std::log(events) - log_total_wait, events, false_alarm, "exact gamma", [&](double chance) {
        return Interval{std::log(math::gamma_p_inv(events, chance / 2)) - log_total_wait,
                        std::log(math::gamma_q_inv(events, chance / 2)) - log_total_wait};
      });
  result.p_value = [=](double truth) {
    return two_sided(math::gamma_p(events, std::exp(std::min(truth + log_total_wait, 700.0))));
  };
  return result;
}

Measurement measure_median(std::span<double> values, double false_alarm) {
  const auto count = static_cast<double>(values.size());
  const double median = quantile_of(values, 0.5);
  if (std::isnan(median)) {
    return spoiled_measurement(count);
  }
  const math::binomial below(count, 0.5);
  const auto ranked = [&](double rank) {
    if (rank < 0 || rank >= count) {
      return rank < 0 ? -infinity : infinity;
    }
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values.begin(), place, values.end());
    return *place;
  };
  return from_intervals(median, count, false_alarm, "order statistics", [&](double chance) {
    const double rank = cdf(below, 0) > chance / 2 ? -1 : quantile(below, chance / 2);
    return Interval{ranked(rank), ranked(count - 1 - rank)};
  });
}

Measurement measure_exactly(double value, double error, std::string method) {
  return {.value = value,
          .interval = around(value, error),
          .margin = 2 * error,
          .samples = 1,
          .method = std::move(method)};
}

Measurement measure_root(const std::function<double(double)>& rising, Interval range, double floor,
                         double shift) {
  const bool bracketed = rising(range.low) < -floor && rising(range.high) > floor;
  if (!bracketed) {
    throw OutOfReach("the network shows no change of sign that is larger than its rounding error");
  }
  const double low = last_true([&](double x) { return rising(x) < -floor; }, range).low;
  const double high = last_true([&](double x) { return rising(x) <= floor; }, range).high;
  return measure_exactly((low + high) / 2, std::abs(high - low) / 2 + shift, "bisection");
}

Measurement transformed(const Measurement& measurement, const std::function<double(double)>& map) {
  if (std::isnan(measurement.value)) {
    return measurement;  // the map might clamp it to a number
  }
  const auto [low, high] =
      std::minmax({map(measurement.interval.low), map(measurement.interval.high)});
  const double width = measurement.interval.half_width();
  Measurement result = measurement;
  result.value = map(measurement.value);
  result.interval = {low, high};
  result.margin = width > 0 ? measurement.margin * result.interval.half_width() / width : 0;
  result.p_value = {};
  return result;
}

Measurement difference(const Measurement& a, const Measurement& b) {
  return {.value = a.value - b.value,
          .interval = {a.interval.low - b.interval.high, a.interval.high - b.interval.low},
          .margin = a.margin + b.margin,
          .samples = std::min(a.samples, b.samples),
          .false_alarm = a.false_alarm + b.false_alarm,
          .method = a.method};
}

Measurement ratio(const Measurement& a, const Measurement& b) {
  const auto share = [](double from, double to) {
    return to > 0 ? std::abs(std::log(to / from)) : infinity;
  };
  Measurement result = difference(a, b);
  result.value = a.value / b.value;
  result.interval = {result.value * std::exp(-std::hypot(share(a.value, a.interval.low),
                                                         share(b.value, b.interval.high))),
                     result.value * std::exp(std::hypot(share(a.value, a.interval.high),
                                                        share(b.value, b.interval.low)))};
  result.margin = result.value * std::hypot(a.margin / a.value, b.margin / b.value);
  return result;
}

Measurement independent_difference(const Measurement& a, const Measurement& b) {
  Measurement result = difference(a, b);
  result.interval = {
      result.value - std::hypot(a.value - a.interval.low, b.interval.high - b.value),
      result.value + std::hypot(a.interval.high - a.value, b.value - b.interval.low)};
  result.margin = std::hypot(a.margin, b.margin);
  return result;
}

void Uniformity::add(double value) {
  count_ += 1;
  if (std::isnan(value)) {
    spoiled_ = true;
    return;
  }
  const double bin = std::clamp(value, 0.0, 1.0) * static_cast<double>(bins_.size());
  bins_[std::min(static_cast<std::size_t>(bin), bins_.size() - 1)] += 1;
}

double Uniformity::distance() const {
  if (spoiled_) {
    return not_a_number;
  }
  double below = 0;
  double edge = 0;
  double largest = 0;
  for (const double bin : bins_) {
    below += bin;
    edge += 1.0 / static_cast<double>(bins_.size());
    largest = std::max(largest, std::abs(below / count_ - edge));
  }
  return largest;
}

Measurement Uniformity::measure(double false_alarm) const {
  if (spoiled_) {
    return spoiled_measurement(count_);
  }
  const double seen = distance();
  Measurement result =
      from_intervals(seen, count_, false_alarm, "Kolmogorov–Smirnov",
                     [&](double chance) { return around(seen, dkw_bound(count_, chance)); });
  result.interval.low = std::max(result.interval.low, 0.0);
  // Kolmogorov's series, with Stephens's (1970) correction for a small sample.
  const double scaled = seen * (std::sqrt(count_) + 0.12 + 0.11 / std::sqrt(count_));
  result.p_value = [scaled](double) {
    double sum = 0;
    for (int term = 100; term >= 1; --term) {
      sum = 2 * std::exp(-2 * std::pow(term * scaled, 2)) - sum;
    }
    return scaled < 0.1 ? 1 : std::min(sum, 1.0);
  };
  return result;
}

double Uniformity::samples_for(double margin, double false_alarm) {
  return std::ceil(std::pow((dkw_bound(1, false_alarm) + dkw_bound(1, 2 * miss_rate)) / margin, 2));
}

}  // namespace reachlab::verify
