#pragma once

#include <functional>
#include <limits>
#include <reachlab/core/statistics.hpp>
#include <span>
#include <string>
#include <vector>

/// @file
/// From samples to intervals. Each function takes the chance `false_alarm` with which its interval
/// may miss the truth. A NaN among the samples gives a NaN measurement, which fails its claim.
/// docs/verdicts.md explains the methods.
namespace reachlab::verify {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// The chance that an error as large as a measurement's margin goes unseen.
inline constexpr double miss_rate = 1e-6;

struct Measurement {
  double value = 0;
  Interval interval = {0, 0};
  double margin = 0;  ///< the smallest error that would be caught
  double samples = 0;
  double false_alarm = 0;  ///< what it spends of the budget
  std::string method = {};
  /// Two-sided, for a supposed true value. Empty where nothing was sampled.
  std::function<double(double)> p_value = {};
};

/// What samples give that hold a NaN.
Measurement spoiled_measurement(double samples);

/// The z beyond which a standard normal falls, on either side, with this chance.
double normal_quantile(double two_sided_chance);

/// Standard errors in a margin: those of the interval, and those that make a miss rare.
double margin_in_standard_errors(double false_alarm);

/// Skewness distorts the far tail of Student's t. With this many samples it adds at most 13% to
/// the chance of a false alarm.
double samples_for_t(const Moments& moments, double false_alarm);

Measurement measure_mean(const Moments& moments, double false_alarm);

/// For values in [0, 1], however skewed, added in the order drawn: an empirical Bernstein bound.
/// It holds at all sample sizes at once, so the samples themselves may decide when to stop.
Measurement measure_bounded_mean(const Moments& moments, double false_alarm);

/// Clopper and Pearson's exact interval. `trials` may be as large as a double.
Measurement measure_proportion(double successes, double trials, double false_alarm);

/// The log of a rate, from the log of the total wait for this many rare events (exact gamma).
Measurement measure_log_rate(double events, double log_total_wait, double false_alarm);

/// The exact interval from order statistics. Reorders the values.
Measurement measure_median(std::span<double> values, double false_alarm);

/// A value without sampling, known to within `error`.
Measurement measure_exactly(double value, double error, std::string method = "no sampling");

/// Where a function rises through zero, given that its values are uncertain by `floor` and that
/// its root may lie `shift` from the one sought. Throws OutOfReach if the ends' signs are unsure.
Measurement measure_root(const std::function<double(double)>& rising, Interval range, double floor,
                         double shift = 0);

/// The same measurement through a monotone function.
Measurement transformed(const Measurement& measurement, const std::function<double(double)>& map);

/// a - b. It needs no independence: it misses the truth only if one of the two does.
Measurement difference(const Measurement& a, const Measurement& b);

/// For independent samples, whose errors add in squares (Zou & Donner 2008): a - b, and a / b for
/// positive values.
Measurement independent_difference(const Measurement& a, const Measurement& b);
Measurement ratio(const Measurement& a, const Measurement& b);

/// Kolmogorov and Smirnov's distance from the uniform law on [0, 1], in constant memory.
class Uniformity {
 public:
  void add(double value);
  double count() const { return count_; }
  double distance() const;

  /// The true distance, by the Dvoretzky–Kiefer–Wolfowitz inequality.
  Measurement measure(double false_alarm) const;
  static double samples_for(double margin, double false_alarm);

 private:
  std::vector<double> bins_ = std::vector<double>(1 << 16);
  double count_ = 0;
  bool spoiled_ = false;
};

}  // namespace reachlab::verify
