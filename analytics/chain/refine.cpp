#include "chain/refine.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <utility>

namespace reachlab::analytics {

void check_learning(const Learning& learning) {
  check_between("target size", learning.target_size, 1e-100, 1e100);
  check_between("noise", learning.noise, 1e-50, 1e50);
  check_positive("learning rate", learning.learning_rate);
  check(learning.learning_rate < 2, "learning rate", learning.learning_rate,
        "below 2: from 2 up the error does not settle, and there is no exact solution");
  check_reward(learning.reward);
  check_between("tolerance", learning.tolerance, 1e-7, 0.1);
}

// Twice the last change covers convergence slower than first order. Two meshes can agree by luck,
// so the change before the last one counts too, reduced by what one refinement typically gains. The
// last term is what the quadrature's cut-offs and rounding leave.
Estimate estimate_from(double coarsest, double coarse, double fine) {
  return {fine, std::max(2 * std::abs(fine - coarse), std::abs(coarse - coarsest) / 16) +
                    1e-8 * std::abs(fine)};
}

std::vector<Estimate> refine(const Learning& learning,
                             const std::function<std::vector<double>(int)>& solve, double floor) {
  constexpr int finest_level = 6;
  std::vector<double> coarsest = solve(0);
  std::vector<double> coarse = solve(1);
  for (int level = 2; level <= finest_level; ++level) {
    std::vector<double> fine = solve(level);
    std::vector<Estimate> estimates;
    for (std::size_t i = 0; i < fine.size(); ++i) {
      estimates.push_back(estimate_from(coarsest[i], coarse[i], fine[i]));
    }
    if (std::all_of(estimates.begin(), estimates.end(), [&](const Estimate& estimate) {
          return estimate.error <= learning.tolerance * std::max(std::abs(estimate.value), floor);
        })) {
      return estimates;
    }
    coarsest = std::exchange(coarse, std::move(fine));
  }
  throw OutOfReach("the exact solution does not converge to a relative error of " +
                   to_text(learning.tolerance));
}

}  // namespace reachlab::analytics
