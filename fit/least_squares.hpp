#pragma once

#include <functional>
#include <span>
#include <vector>

// GSL's optimizers, for any sum of squares.
namespace reachlab::fit {

struct LeastSquares {
  std::size_t observations;
  /// Fills whichever of its outputs is not empty. The Jacobian has a row for each residual.
  std::function<void(std::span<const double> parameters, std::span<double> residuals,
                     std::span<double> jacobian)>
      evaluate;
};

struct Minimum {
  std::vector<double> parameters;
  double sum_of_squares;
  bool converged;
};

Minimum levenberg_marquardt(const LeastSquares& problem, std::vector<double> start);

/// `steps` are the edges of the first simplex, and must suit each parameter's scale.
Minimum nelder_mead(const LeastSquares& problem, std::vector<double> start,
                    std::vector<double> steps);

}  // namespace reachlab::fit
