#include "numerics.hpp"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_bessel.h>

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <memory>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <reachlab/core/checks.hpp>

namespace reachlab::analytics {
namespace {

// Gauss nodes on [0, 1] for the weight x^power.
std::vector<Node> jacobi_rule(int points, double power) {
  const QuietGsl quiet;
  const std::unique_ptr<gsl_integration_fixed_workspace, decltype(&gsl_integration_fixed_free)>
      rule(gsl_integration_fixed_alloc(gsl_integration_fixed_jacobi, points, 0, 1, 0, power),
           gsl_integration_fixed_free);
  std::vector<Node> nodes(points);
  for (int i = 0; i < points; ++i) {
    nodes[i] = {gsl_integration_fixed_nodes(rule.get())[i],
                gsl_integration_fixed_weights(rule.get())[i]};
  }
  return nodes;
}

}  // namespace

double scaled_bessel_i0(double x) { return gsl_sf_bessel_I0_scaled(x); }

// Below 4e-8 GSL leaves out the factor exp(-x).
double scaled_bessel_i1(double x) {
  return x < 1e-7 ? x / 2 * std::exp(-x) : gsl_sf_bessel_I1_scaled(x);
}

double reduced_bessel_i(int order, double x) {
  const QuietGsl quiet;
  if (x < 1e-8) {
    return std::exp(-x) / (std::ldexp(1.0, order) * std::tgamma(order + 1));
  }
  return gsl_sf_bessel_In_scaled(order, x) / std::pow(x, order);
}

double bessel_ratio(double x) { return x > 1e17 ? 1 : scaled_bessel_i1(x) / scaled_bessel_i0(x); }

double integrate(const std::function<double(double)>& function, double from, double to) {
  const QuietGsl quiet;
  constexpr std::size_t most_intervals = 64;
  const std::unique_ptr<gsl_integration_workspace, decltype(&gsl_integration_workspace_free)>
      workspace(gsl_integration_workspace_alloc(most_intervals), gsl_integration_workspace_free);
  const std::function<double(double)>* target = &function;
  gsl_function wrapped{
      [](double x, void* data) { return (**static_cast<decltype(target)*>(data))(x); }, &target};
  double value = 0;
  double error = 0;
  const int status = gsl_integration_qag(&wrapped, from, to, 0, 1e-13, most_intervals,
                                         GSL_INTEG_GAUSS41, workspace.get(), &value, &error);
  if (status != GSL_SUCCESS && status != GSL_EROUND) {
    throw OutOfReach(std::string("quadrature failed: ") + gsl_strerror(status));
  }
  return value;
}

double find_root(const std::function<double(double)>& function, double from, double to) {
  std::uintmax_t most_steps = 200;
  const auto [low, high] = boost::math::tools::toms748_solve(
      function, from, to, boost::math::tools::eps_tolerance<double>(), most_steps);
  return (low + high) / 2;
}

std::vector<Node> gauss_rule(int points) { return jacobi_rule(points, 0); }

std::vector<Node> radau_rule(int points) {
  std::vector<Node> nodes{{0, 1.0 / (points * points)}};
  for (const Node& node : jacobi_rule(points - 1, 1)) {
    nodes.push_back({node.at, node.weight / node.at});
  }
  return nodes;
}

}  // namespace reachlab::analytics
