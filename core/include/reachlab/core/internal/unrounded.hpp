#pragma once

#include <cmath>

// Arithmetic that keeps its rounding error (Dekker 1971), for the few places that need more digits
// than a double has. A long double would not do: on Apple silicon it is a double.
namespace reachlab {

/// The number rounded + rest, to about 32 digits.
struct Unrounded {
  double rounded = 0;
  double rest = 0;

  double value() const { return rounded + rest; }
  Unrounded operator-() const { return {-rounded, -rest}; }
};

inline Unrounded exact_sum(double a, double b) {
  const double sum = a + b;
  const double share_of_b = sum - a;
  return {sum, (a - (sum - share_of_b)) + (b - share_of_b)};
}

inline Unrounded exact_product(double a, double b) { return {a * b, std::fma(a, b, -(a * b))}; }

inline Unrounded unrounded_root(double x) {
  const double root = std::sqrt(x);
  return {root, root > 0 ? std::fma(-root, root, x) / (2 * root) : 0};
}

inline Unrounded operator+(Unrounded a, Unrounded b) {
  const Unrounded sum = exact_sum(a.rounded, b.rounded);
  return exact_sum(sum.rounded, sum.rest + (a.rest + b.rest));
}

inline Unrounded operator/(Unrounded a, double b) {
  const double quotient = a.rounded / b;
  return {quotient, (std::fma(-quotient, b, a.rounded) + a.rest) / b};
}

}  // namespace reachlab
