// GSL's interface for large problems lets Eigen form JᵀJ, where GSL's own BLAS would take most of a
// fit's time.
#include <gsl/gsl_blas.h>
#include <gsl/gsl_multilarge_nlinear.h>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <utility>

#include "gsl.hpp"
#include "least_squares.hpp"

namespace reachlab::fit {
namespace {

using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

struct Linearization {
  const LeastSquares& problem;
  RowMatrix jacobian;
  std::vector<double> place = {};  // of the Jacobian, which GSL asks for again at each trial step
};

// GSL allocates whatever it passes to the callbacks, so there are no gaps between the elements.
Eigen::Map<Eigen::VectorXd> as_eigen(const gsl_vector* vector) {
  return {vector->data, static_cast<Eigen::Index>(vector->size)};
}

int fill_residuals(const gsl_vector* at, void* state, gsl_vector* residuals) {
  static_cast<Linearization*>(state)->problem.evaluate({at->data, at->size},
                                                       {residuals->data, residuals->size}, {});
  return GSL_SUCCESS;
}

int apply_jacobian(CBLAS_TRANSPOSE_t transpose, const gsl_vector* at, const gsl_vector* factor,
                   void* state, gsl_vector* product, gsl_matrix* normal) {
  auto& [problem, jacobian, place] = *static_cast<Linearization*>(state);
  if (!std::ranges::equal(place, std::span(at->data, at->size))) {
    place.assign(at->data, at->data + at->size);
    problem.evaluate(place, {}, {jacobian.data(), static_cast<std::size_t>(jacobian.size())});
  }
  if (product != nullptr && transpose == CblasTrans) {
    as_eigen(product) = jacobian.transpose().lazyProduct(as_eigen(factor));
  } else if (product != nullptr) {
    as_eigen(product) = jacobian.lazyProduct(as_eigen(factor));
  }
  if (normal != nullptr) {
    Eigen::Map<RowMatrix> lower(normal->data, jacobian.cols(), jacobian.cols());
    lower.setZero().selfadjointView<Eigen::Lower>().rankUpdate(jacobian.transpose());
  }
  return GSL_SUCCESS;
}

}  // namespace

Minimum levenberg_marquardt(const LeastSquares& problem, std::vector<double> start) {
  constexpr std::size_t most_iterations = 500;
  constexpr double step_tolerance = 1e-5;
  constexpr double gradient_tolerance = 1e-10;

  const analytics::QuietGsl quiet;
  gsl_multilarge_nlinear_parameters settings = gsl_multilarge_nlinear_default_parameters();
  settings.trs = gsl_multilarge_nlinear_trs_lm;
  // The modified factorization survives parameters that the data say nothing about.
  settings.solver = gsl_multilarge_nlinear_solver_mcholesky;
  Linearization state{problem, RowMatrix(problem.observations, start.size())};
  gsl_multilarge_nlinear_fdf functions{.f = fill_residuals,
                                       .df = apply_jacobian,
                                       .n = problem.observations,
                                       .p = start.size(),
                                       .params = &state};
  const auto solver = gsl_owned(gsl_multilarge_nlinear_alloc, gsl_multilarge_nlinear_free,
                                gsl_multilarge_nlinear_trust, &settings, functions.n, functions.p);
  const gsl_vector_view first = gsl_vector_view_array(start.data(), start.size());
  gsl_multilarge_nlinear_init(&first.vector, &functions, solver.get());
  int reason = 0;
  const int status =
      gsl_multilarge_nlinear_driver(most_iterations, step_tolerance, gradient_tolerance, 0, nullptr,
                                    nullptr, &reason, solver.get());

  std::copy_n(gsl_multilarge_nlinear_position(solver.get())->data, start.size(), start.begin());
  const double length = gsl_blas_dnrm2(gsl_multilarge_nlinear_residual(solver.get()));
  // No step makes progress from a start that is the minimum already.
  const bool converged = status == GSL_SUCCESS || reason == GSL_ENOPROG;
  return {std::move(start), length * length, converged && std::isfinite(length)};
}

}  // namespace reachlab::fit
