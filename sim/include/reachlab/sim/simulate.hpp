#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <reachlab/core/angles.hpp>
#include <reachlab/sim/experiment.hpp>
#include <span>
#include <string>
#include <string_view>

namespace reachlab::sim {

enum class Engine {
  automatic,  ///< for each phase, `skip` where it applies and rewards are rare, else `vector`
  literal,    ///< the whole weight matrix, one realization at a time
  vector,     ///< the exact reduction, one realization a SIMD lane; the same noise as `literal`
  skip,       ///< jumps over misses; needs one presented target and the plain binary rule
};

std::string_view name_of(Engine engine);

/// Whether it runs one learner at a time, whatever the engine. So it does with a `model`, and where
/// a phase has a plan, a landscape or reaches to beat.
bool runs_stepwise(const Experiment& experiment);

/// Throws InvalidArgument if the engine cannot run the experiment.
void check_engine(const Experiment& experiment, Engine engine);

/// The engine that `automatic` uses for this phase.
Engine choose_engine(const Experiment& experiment, std::size_t phase);

/// A realization's random numbers depend on the seed, the purpose and its own number alone.
struct Sampling {
  std::uint64_t realizations = 1;
  std::uint64_t seed = 1;
  std::string purpose = {};
  Engine engine = Engine::automatic;
  std::uint64_t traced = 0;  ///< how many of the first realizations keep every trial
  bool curve = false;        ///< also take means over runs, trial by trial; no phase may end early
  double work_limit = unlimited;  ///< a phase that needs more Outcome::work throws OutOfReach
  /// `vector` works in floats where their rounding is far below the noise. This forbids that, at
  /// several times the cost, so that it follows `literal` to 1e-10.
  bool double_precision = false;
  std::uint64_t first = 0;  ///< the number of the first realization, to add to an earlier sample
};

/// One phase of one realization. Sums run over its trials, with errors taken before the update.
struct Outcome {
  double trials = 0;
  long double wide_trials = 0;  ///< the same count, as far as this machine's long double goes
  bool stopped = false;         ///< it ended on its reward or error condition, not by running out
  double rewards = 0;
  double hits = 0;            ///< trials with E < ε
  double noiseless_hits = 0;  ///< trials with E0 < ε
  double error_sum = 0;       ///< NaN from `skip`, which never draws the misses
  double noiseless_error_sum = 0;
  double max_noiseless_error = 0;
  double shaped_after = unlimited;     ///< trials until the ramps arrived
  double work = 0;                     ///< the cost, in trials of the vector engine
  double unshown_trials = 0;           ///< those for which Phase::plan gave no feedback
  double log_far_trials = -unlimited;  ///< of the sum of those waits whose mean is above 1e290

  /// Right on every machine, even where `trials` has overflowed.
  double log_trials() const { return std::isinf(trials) ? log_far_trials : std::log(trials); }
};

/// E or E0: the squared distance from the goal, of the hand or of its direction.
inline double squared_miss(Vector2 goal, Vector2 hand, TargetShape shape) {
  if (shape == TargetShape::wedge && hand != 0.0) {
    hand /= std::sqrt(std::norm(hand));
  }
  return std::norm(goal - hand);
}

struct Trial {
  std::size_t phase;
  std::size_t target;
  double rotation;
  double target_size;
  Vector2 goal;            ///< where the hand must go
  Vector2 output;          ///< y, before the update
  Vector2 noise;           ///< from the output to the hand
  double noiseless_error;  ///< E0
  double error;            ///< E
  double reward;
  bool feedback = true;
  /// Under a clamp, `rotation` and `goal` are those that would give this very reach the clamp's
  /// error, so a learning rule need not know of it.
  std::optional<double> clamp = {};
  double break_before = 0;  ///< that of its entry in a plan

  /// The hand's direction from the target's, in degrees.
  double hand_angle() const;
};

/// A mean over runs.
struct Mean {
  double value = 0;
  double deviation = 0;  ///< the SD between runs
};

struct CurvePoint {
  Mean error, noiseless_error, reward, hand_angle;
  double correlation =
      0;  ///< CC: of this trial's error with the next one's in its phase, over runs
};

/// A view of one realization, valid during the call that receives it.
struct Run {
  const Experiment& experiment;
  std::uint64_t realization;
  std::span<const Outcome> phases;
  std::span<const Vector2> outputs;  ///< use output()
  std::span<const Vector2> goals;    ///< use error()
  /// Each target's learning duration, in its presentations, from the last phase that measured it.
  /// Infinite where the run ended first: it is censored.
  std::span<const double> durations;
  std::span<const Trial> trials;  ///< if traced; `skip` records the rewarded ones only

  /// The noiseless output y and error vector for a target, at the end of a phase.
  Vector2 output(std::size_t phase, std::size_t target = 0) const {
    return outputs[place(phase, target)];
  }
  Vector2 error(std::size_t phase, std::size_t target = 0) const {
    const std::size_t at = place(phase, target);
    return goals[at] - outputs[at];
  }

 private:
  std::size_t place(std::size_t phase, std::size_t target) const {
    if (phase >= phases.size() || target >= experiment.targets.size()) {
      check_place(phase, target);
    }
    return phase * experiment.targets.size() + target;
  }
  void check_place(std::size_t phase, std::size_t target) const;
};

/// Simulates on all cores, and passes the runs to `take` one at a time and in order. So any sum
/// over them is the same on any number of threads, and memory does not grow with their number.
/// Returns a point for each trial if `sampling.curve` is set.
std::vector<CurvePoint> simulate(const Experiment& experiment, const Sampling& sampling,
                                 const std::function<void(const Run&)>& take);

}  // namespace reachlab::sim
