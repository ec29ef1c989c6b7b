#include <gsl/gsl_multimin.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <utility>

#include "gsl.hpp"
#include "least_squares.hpp"

namespace reachlab::fit {
namespace {

struct SimplexObjective {
  const LeastSquares& problem;
  std::vector<double> residuals;
};

double simplex_height(const gsl_vector* at, void* objective) {
  auto& [problem, residuals] = *static_cast<SimplexObjective*>(objective);
  problem.evaluate({at->data, at->size}, residuals, {});
  return std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
}

// Whether the simplex shrank to a point before its iterations ran out.
bool shrink_simplex(gsl_multimin_fminimizer* simplex, std::size_t most_iterations) {
  for (std::size_t iteration = 0; iteration < most_iterations; ++iteration) {
    if (gsl_multimin_fminimizer_iterate(simplex) != GSL_SUCCESS) {
      return false;
    }
    if (gsl_multimin_fminimizer_size(simplex) < 1e-4) {
      return true;
    }
  }
  return false;
}

}  // namespace

// In many dimensions a simplex collapses short of the minimum, so it is rebuilt until that no
// longer helps.
Minimum nelder_mead(const LeastSquares& problem, std::vector<double> start,
                    std::vector<double> steps) {
  constexpr int most_restarts = 20;
  const std::size_t size = start.size();
  SimplexObjective objective{problem, std::vector<double>(problem.observations)};
  const analytics::QuietGsl quiet;
  gsl_multimin_function function{simplex_height, size, &objective};
  const auto simplex = gsl_owned(gsl_multimin_fminimizer_alloc, gsl_multimin_fminimizer_free,
                                 gsl_multimin_fminimizer_nmsimplex2, size);
  Minimum best{std::move(start), std::numeric_limits<double>::infinity(), false};
  const gsl_vector_view corner = gsl_vector_view_array(best.parameters.data(), size);
  const gsl_vector_view edges = gsl_vector_view_array(steps.data(), size);
  for (int restart = 0; restart < most_restarts && !best.converged; ++restart) {
    if (gsl_multimin_fminimizer_set(simplex.get(), &function, &corner.vector, &edges.vector) !=
        GSL_SUCCESS) {
      break;
    }
    const bool shrunk = shrink_simplex(simplex.get(), 500 * size);
    const double height = gsl_multimin_fminimizer_minimum(simplex.get());
    best.converged = shrunk && height >= best.sum_of_squares * (1 - 1e-8);
    best.sum_of_squares = height;
    std::copy_n(gsl_multimin_fminimizer_x(simplex.get())->data, size, best.parameters.begin());
  }
  return best;
}

}  // namespace reachlab::fit
