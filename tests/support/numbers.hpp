#pragma once

#include <cmath>
#include <functional>
#include <numbers>
#include <random>
#include <reachlab/core/angles.hpp>
#include <reachlab/verify/statistics.hpp>

#include "tests/support/catch.hpp"

// Plain numerical tools, independent of the methods under test.
namespace reachlab::test {

using Function = std::function<double(double)>;

inline constexpr double pi = std::numbers::pi;

/// E0 after a 30° rotation.
inline const double paper_error = 2 - std::sqrt(3.0);

inline double simpson(const Function& function, double from, double to, int intervals = 400) {
  const double step = (to - from) / intervals;
  double sum = function(from) + function(to);
  for (int i = 1; i < intervals; ++i) {
    sum += (i % 2 == 1 ? 4 : 2) * function(from + i * step);
  }
  return sum * step / 3;
}

inline double circle_mean(const Function& of_radians, int points = 256) {
  double sum = 0;
  for (int i = 0; i < points; ++i) {
    sum += of_radians(2 * pi * i / points);
  }
  return sum / points;
}

inline double gaussian_density(Vector2 noise, double deviation) {
  const double variance = deviation * deviation;
  return std::exp(-std::norm(noise) / (2 * variance)) / (2 * pi * variance);
}

/// E[R f(ξ)] for the error vector (√E0, 0): the integral over the noise that hits the target.
inline double mean_over_hits(const std::function<double(Vector2)>& function, double error,
                             double target_size, double noise) {
  return simpson(
      [&](double radius) {
        return 2 * pi * radius *
               circle_mean(
                   [&](double angle) {
                     const Vector2 xi = std::sqrt(error) - std::polar(radius, angle);
                     return function(xi) * gaussian_density(xi, noise);
                   },
                   64);
      },
      0, std::sqrt(target_size));
}

inline double slope(const Function& function, double at, double step = 1e-5) {
  return (function(at + step) - function(at - step)) / (2 * step);
}

/// Seeded inputs for property tests.
class Draws {
 public:
  explicit Draws(unsigned seed) : random_(seed) {}
  double between(double from, double to) {
    return std::lerp(from, to, std::generate_canonical<double, 53>(random_));
  }
  double log_between(double from, double to) { return from * std::pow(to / from, between(0, 1)); }

 private:
  std::mt19937_64 random_;
};

/// The chance that one statistical assertion fails although the code is right.
inline constexpr double false_alarm = 1e-7;

/// Checks a sample mean, and that the sample could tell it from this wrong value.
inline void check_mean(const Moments& sample, double expected, double wrong) {
  const Interval interval = verify::measure_mean(sample, false_alarm).interval;
  CAPTURE(interval.low, interval.high, expected, wrong);
  CHECK(interval.contains(expected));
  CHECK_FALSE(interval.contains(wrong));
}

}  // namespace reachlab::test
