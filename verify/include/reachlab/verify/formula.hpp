#pragma once

#include <reachlab/sim/generator.hpp>
#include <reachlab/verify/report.hpp>

/// @file
/// The short way to set a formula of your own against simulation. This one header is enough;
/// docs/own-claim.md has an example.
namespace reachlab::verify {

/// The sampler of one point, which draws many samples at a time.
struct Batches {
  std::function<std::vector<double>(std::size_t count)> draw;
  double trials_each = 0;  ///< what a sample costs, if it is simulated
};

/// A formula for the mean of something random. Give either `experiment` and `measure`, or
/// `sampler`, or `batches`. All functions are called on several threads at once.
struct FormulaClaim {
  std::string id;          ///< GROUP.NAME, in small letters, digits and dashes
  std::string title = {};  ///< a heading in plain words
  std::string quantity;    ///< what is predicted, with its unit; it labels the figure's y axis
  std::string tex = {};    ///< the formula as TeX, for the page

  /// Every combination of these values is a point. The first parameter is the figure's x axis.
  std::vector<ValuesOf> grid;
  std::function<double(const Point&)> formula;
  /// For an approximation: how far off it may be, as a share of its value, up to 0.2.
  /// Run it at resolution_for() this, or at any coarser one.
  double accuracy = 0;
  /// For a formula that is 0 or nearly so: accuracy and resolution are then shares of this number,
  /// and not of the formula's value.
  double scale = 0;
  /// Every sample lies in [0, 1]. Say so for chances: the interval then holds for rare events too.
  bool is_share = false;
  /// Nothing is random, so samples that are all alike settle the matter.
  bool deterministic = false;
  /// The figure calls the formula at some 120 places a line. Turn that off for a slow one.
  bool curve = true;

  /// What to simulate at a point.
  std::function<sim::Experiment(const Point&)> experiment = {};
  /// One sample from one simulated learner.
  std::function<double(const sim::Run&)> measure = {};
  /// Set it if `measure` reads Run::trials, which is otherwise empty. It is some ten times slower.
  bool traced = false;
  /// `automatic` is far faster where rewards are rare, but leaves Outcome::error_sum NaN there.
  sim::Engine engine = sim::Engine::vector;

  /// One sample, from no other randomness than the generator's.
  std::function<double(const Point&, sim::Generator&)> sampler = {};
  /// Makes a point's sampler, from no other randomness than the seed's.
  std::function<Batches(const Point&, std::uint64_t seed)> batches = {};
  /// At one point. A verdict that needs more is `inconclusive`.
  double most_samples = 1e8;
};

/// For Catalogue::add(). Throws InvalidArgument if a part is missing.
Claim claim_of(const FormulaClaim& formula);

/// The usual resolution, with room for an approximation's accuracy on either side.
double resolution_for(double accuracy);

/// Neighbouring values of the grid's first parameter, at all of which a formula passes.
struct Stretch {
  Interval range;
  std::vector<Setting> others;  ///< the other parameters
  std::size_t points;
  double largest_error;  ///< by the far ends of the intervals, and as a share, like `accuracy`
};

/// Where a formula passes, even if it fails elsewhere.
std::vector<Stretch> where_it_holds(const std::vector<ValuesOf>& grid, const Evidence& evidence);

}  // namespace reachlab::verify
