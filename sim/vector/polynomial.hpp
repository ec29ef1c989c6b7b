#pragma once

#include <array>
#include <cstddef>

namespace reachlab::sim {

/// Shortens the power series Σ coefficient(n) sⁿ to `Terms` terms, for s from 0 to `reach`. From
/// the top, each term goes by taking away a Chebyshev polynomial (Lanczos's economization). That
/// spreads the error over the range, where merely cutting the series heaps it at the far end.
template <std::size_t Terms, class Coefficient>
constexpr std::array<double, Terms> economized(Coefficient coefficient, double reach) {
  constexpr std::size_t longest = 2 * Terms + 2;
  std::array<double, longest> all{};
  for (std::size_t n = 0; n < longest; ++n) {
    all[n] = coefficient(static_cast<int>(n));
  }
  for (std::size_t n = longest - 1; n >= Terms; --n) {
    double term = all[n];
    for (std::size_t k = n; k > 0; --k) {
      term *= -reach * static_cast<double>(k * (2 * k - 1)) /
              static_cast<double>(2 * (n + k - 1) * (n - k + 1));
      all[k - 1] -= term;
    }
  }
  std::array<double, Terms> kept{};
  for (std::size_t n = 0; n < Terms; ++n) {
    kept[n] = all[n];
  }
  return kept;
}

}  // namespace reachlab::sim
