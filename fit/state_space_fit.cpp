#include <reachlab/fit/state_space_fit.hpp>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

#include <algorithm>
#include <cmath>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <reachlab/core/checks.hpp>

#include "draws.hpp"
#include "state_space_design.hpp"

namespace reachlab::fit {
namespace {

// How far each parameter may plausibly be from the usual start.
std::vector<double> scales_of(StateSpace model) {
  std::ranges::fill(model.gains, 0.05);
  std::ranges::fill(model.initial_aims, 3);
  return parameters_of(model);
}

Minimum descend(const LeastSquares& problem, const std::vector<double>& start,
                const std::vector<double>& scales, const Search& search) {
  return search.optimizer == Optimizer::nelder_mead ? nelder_mead(problem, start, scales)
                                                    : levenberg_marquardt(problem, start);
}

const Minimum& deepest(const std::vector<Minimum>& minima) {
  return *std::ranges::min_element(minima, {}, &Minimum::sum_of_squares);
}

// The deepest minima of real data often have large gains of both signs, far from the usual start.
void search_wider(const LeastSquares& problem, const StateSpace& blank, const Search& search,
                  std::vector<Minimum>& minima) {
  const std::vector<double> scales = scales_of(blank);
  Draws draws(search.seed + 0x9e3779b9);
  for (int attempt = 0; attempt < search.wider_starts; ++attempt) {
    const bool afield = attempt % 2 == 0;
    std::vector<double> start = afield ? parameters_of(blank) : deepest(minima).parameters;
    const double reach = 1 + 5 * draws.uniform();
    for (std::size_t i = 0; i < start.size(); ++i) {
      start[i] += draws.normal(reach * scales[i]);
    }
    // A gain for the shown target keeps the start stable. Unstable ones are slow and lead nowhere.
    start[position_among(blank.separations, 0)] += afield ? 2 * reach * scales[0] : 0;
    minima.push_back(descend(problem, start, scales, search));
  }
  // A long flat valley may take more iterations than one descent has.
  for (int again = 0; again < 10 && !deepest(minima).converged; ++again) {
    Minimum further = descend(problem, deepest(minima).parameters, scales, search);
    *std::ranges::min_element(minima, {}, &Minimum::sum_of_squares) = std::move(further);
  }
}

double rival_distance(const std::vector<Minimum>& minima, std::size_t gains, double observations) {
  const Minimum& best = deepest(minima);
  const analytics::QuietGsl quiet;
  const double allowed =
      std::exp(gsl_cdf_chisq_Pinv(0.95, static_cast<double>(gains)) / observations);
  double distance = 0;
  for (const Minimum& other : minima) {
    for (std::size_t i = 0; i < gains && other.sum_of_squares <= allowed * best.sum_of_squares;
         ++i) {
      distance = std::max(distance, std::abs(other.parameters[i] - best.parameters[i]));
    }
  }
  return distance;
}

std::vector<Minimum> minima_of(const LeastSquares& problem, StateSpace model,
                               const Search& search) {
  model.gains[position_among(model.separations, 0)] = 0.1;
  const std::vector<double> scales = scales_of(model);
  Draws draws(search.seed);
  std::vector<Minimum> minima;
  minima.reserve(search.starts);
  for (int attempt = 0; attempt < search.starts; ++attempt) {
    std::vector<double> start = parameters_of(model);
    for (std::size_t i = 0; attempt > 0 && i < start.size(); ++i) {
      start[i] += draws.normal(scales[i]);
    }
    minima.push_back(descend(problem, start, scales, search));
  }
  return minima;
}

}  // namespace

StateSpaceFit fit_state_space(std::span<const Trial> trials, const Search& search) {
  check_count("the number of starts", search.starts, 1, 1e4);
  check_count("the number of wider starts", search.wider_starts, 0, 1e4);
  const StateSpace blank = state_space_for(trials);
  const StateSpaceDesign design(blank, trials);
  const std::vector<double> data = design.observed();
  std::vector<Minimum> minima = minima_of(design.problem(data), blank, search);

  const double total = gsl_stats_tss(data.data(), 1, data.size());
  // The second term lets perfect fits agree, whose sums are only rounding.
  const auto starts_at_best = [&] {
    const double as_good = deepest(minima).sum_of_squares * (1 + 1e-5) + 1e-12 * total;
    return static_cast<int>(
        std::ranges::count_if(std::span(minima).first(search.starts),
                              [&](const Minimum& each) { return each.sum_of_squares <= as_good; }));
  };
  if (search.wider_starts > 0 && starts_at_best() < search.starts) {
    search_wider(design.problem(data), blank, search, minima);
  }
  const Minimum& best = deepest(minima);
  return {.model = with_parameters(blank, best.parameters),
          .goodness = {.observations = static_cast<double>(data.size()),
                       .parameters = static_cast<double>(best.parameters.size()),
                       .sum_of_squares = best.sum_of_squares,
                       .r_squared = total > 0 ? 1 - best.sum_of_squares / total : std::nan("")},
          .converged = best.converged,
          .starts_at_best = starts_at_best(),
          .rival_distance =
              rival_distance(minima, blank.gains.size(), static_cast<double>(data.size()))};
}

StateSpaceFit fit_exponential(std::span<const Trial> trials, const Search& search) {
  std::vector<Trial> pooled(trials.begin(), trials.end());
  for (Trial& trial : pooled) {
    trial.target = 0;
  }
  return fit_state_space(pooled, search);
}

}  // namespace reachlab::fit
