#pragma once

#include <reachlab/fit/inference.hpp>
#include <reachlab/fit/state_space.hpp>

/// @file
/// The prediction-error method of Tanaka, Sejnowski & Krakauer 2009, Eq. 3.
namespace reachlab::fit {

enum class Optimizer {
  levenberg_marquardt,
  nelder_mead,  ///< the paper's; much slower, and kept as a cross-check
};

struct Search {
  Optimizer optimizer = Optimizer::levenberg_marquardt;
  int starts = 1;  ///< the first is always the same; the others are random
  std::uint64_t seed = 1;
  /// Unless the starts all agree, this many more are tried: in turn far afield and around the best
  /// minimum so far. `starts_at_best` does not count them.
  int wider_starts = 0;
};

struct StateSpaceFit {
  StateSpace model;
  Goodness goodness;
  bool converged = false;
  /// The starts that ended within 1e-5 of the least sum of squares, relative to it. If they are
  /// few, the data have several minima and a better one may exist.
  int starts_at_best = 0;
  /// The most that a gain differs in any other minimum that was found and that lies within the
  /// gains' joint 95% confidence region.
  double rival_distance = 0;
};

/// Needs more observed trials than parameters, of which there may be 256.
StateSpaceFit fit_state_space(std::span<const Trial> trials, const Search& search = {});

/// The special case of one aim and one gain for all targets. Under a constant rotation its error
/// is an exponential in the trial's number.
StateSpaceFit fit_exponential(std::span<const Trial> trials, const Search& search = {});

/// In the order of the model's own gains and aims.
struct StateSpaceEstimates {
  std::vector<Estimate> gains;
  std::vector<Estimate> initial_aims;
  int unconverged = 0;  ///< samples whose fit ran out of iterations; they are counted in
};

/// Refits the fitted model's predictions plus resampled residuals. The intervals are percentiles.
StateSpaceEstimates bootstrap(const StateSpace& fitted, std::span<const Trial> trials,
                              std::uint64_t seed, int samples = 200);

}  // namespace reachlab::fit
