#pragma once

#include <functional>
#include <vector>

// The few things that the formulas need from GSL and Boost.Math, whose headers are slow to parse.
namespace reachlab::analytics {

/// exp(-x) I0(x) and exp(-x) I1(x), which stay finite where I0 and I1 overflow (x > 714).
double scaled_bessel_i0(double x);
double scaled_bessel_i1(double x);

/// exp(-x) Iₙ(x) / xⁿ, which is finite at 0 too.
double reduced_bessel_i(int order, double x);

/// I1(x) / I0(x), which rises from 0 to 1.
double bessel_ratio(double x);

/// The integral of a smooth function, to about 1e-14 relative.
double integrate(const std::function<double(double)>& function, double from, double to);

/// The root of a function whose sign differs at the two ends.
double find_root(const std::function<double(double)>& function, double from, double to);

struct Node {
  double at;
  double weight;
};

/// Quadrature rules on [0, 1]. Radau's first node is 0.
std::vector<Node> gauss_rule(int points);
std::vector<Node> radau_rule(int points);

constexpr double square(double x) { return x * x; }

}  // namespace reachlab::analytics
