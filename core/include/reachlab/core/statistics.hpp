#pragma once

#include <span>

namespace reachlab {

/// A range of numbers, with both its ends.
struct Interval {
  double low;
  double high;

  bool contains(double value) const { return low <= value && value <= high; }
  bool overlaps(const Interval& other) const { return low <= other.high && other.low <= high; }
  double half_width() const { return (high - low) / 2; }
};

inline Interval around(double centre, double distance) {
  return {centre - distance, centre + distance};
}

/// The mean, variance and skewness of values that are not kept, by Welford's method.
class Moments {
 public:
  void add(double value);

  double count() const { return count_; }
  /// NaN without a value.
  double mean() const;
  /// These three are NaN for fewer than two values.
  double variance() const;
  double deviation() const;
  double standard_error() const;
  double skewness() const;
  /// The sum of each value's squared distance from the mean of those before it.
  double squared_surprises() const { return surprises_; }

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
  double cubes_ = 0;
  double surprises_ = 0;
};

Moments moments_of(std::span<const double> values);

/// Clopper and Pearson's exact interval for a chance. It misses the truth with a probability of at
/// most `miss`.
Interval binomial_interval(double successes, double trials, double miss);

/// The value below which this share of them lies, interpolated between neighbours. NaN if there are
/// none, or if one is NaN. Reorders them.
double quantile_of(std::span<double> values, double share);

}  // namespace reachlab
