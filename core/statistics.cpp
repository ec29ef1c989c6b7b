#include <reachlab/core/statistics.hpp>

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab {

void Moments::add(double value) {
  count_ += 1;
  const double deviation = value - mean_;
  const double step = deviation / count_;
  const double added_square = deviation * (deviation - step);
  cubes_ += step * (added_square * (count_ - 2) - 3 * squares_);
  squares_ += added_square;
  surprises_ += deviation * deviation;
  mean_ += step;
}

double Moments::mean() const { return count_ > 0 ? mean_ : std::nan(""); }

double Moments::variance() const { return count_ > 1 ? squares_ / (count_ - 1) : std::nan(""); }

double Moments::deviation() const { return std::sqrt(variance()); }

double Moments::standard_error() const { return std::sqrt(variance() / count_); }

double Moments::skewness() const {
  return squares_ > 0 ? std::sqrt(count_) * (cubes_ / squares_) / std::sqrt(squares_) : 0;
}

Moments moments_of(std::span<const double> values) {
  Moments moments;
  for (const double value : values) {
    moments.add(value);
  }
  return moments;
}

Interval binomial_interval(double successes, double trials, double miss) {
  check_positive("the number of trials", trials);
  check_between("the number of successes", successes, 0, trials);
  check_between("the chance of a miss", miss, 0, 1);
  using boost::math::binomial;
  return {binomial::find_lower_bound_on_p(trials, successes, miss / 2),
          binomial::find_upper_bound_on_p(trials, successes, miss / 2)};
}

double quantile_of(std::span<double> values, double share) {
  check_between("a quantile's share", share, 0, 1);
  // A NaN has no rank, and would break the order that nth_element needs.
  if (values.empty() || std::ranges::any_of(values, [](double x) { return std::isnan(x); })) {
    return std::nan("");
  }
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
  std::nth_element(values.begin(), below, values.end());
  const double beyond = place - std::floor(place);
  return beyond == 0 ? *below
                     : (1 - beyond) * *below + beyond * *std::min_element(below + 1, values.end());
}

}  // namespace reachlab
