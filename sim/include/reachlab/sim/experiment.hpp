#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <reachlab/core/reward.hpp>
#include <reachlab/sim/tuning.hpp>
#include <vector>

/// @file
/// What to simulate, as a plain value whose parts combine freely. docs/simulation.md describes
/// them.
namespace reachlab::sim {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// A running mean of the reward, which the update subtracts from the reward.
enum class Baseline { none, shared, per_target };

/// After each trial W is rescaled to its first norm, or so that the shown target's output has
/// length 1.
enum class Normalization { none, weights, output };

/// The reward-driven network of Darshan et al. 2014.
struct Learner {
  double noise = 0.1;          ///< σ
  double learning_rate = 0.3;  ///< η̄ = ηα
  Tuning tuning = {};
  double motor_noise = 0;  ///< further noise on the hand, which is not learned from
  double miss_reward = 0;  ///< what a miss counts as in the update; -1 gives R in {-1, 1}
  Baseline baseline = Baseline::none;
  double baseline_rate = 0.05;
  Normalization normalization = Normalization::none;
  /// A wedge does not reward the reach's length, which would drift, and the noise of the angle with
  /// it. So there every output keeps a length of 1, unless this is set or a normalization is.
  bool free_length = false;
  /// No exploration on a trial that follows a reward of 0.5 or more (Roth et al. 2024).
  bool explore_after_miss = false;
  double initial_aim = 0;  ///< the untrained reach's angle from every target, in degrees
};

enum class Order {
  cycle,    ///< in turn
  shuffle,  ///< each once, in a new order each round
  random,   ///< independently
};

enum class TargetShape {
  disc,
  wedge,  ///< only the direction counts: errors are those of the hand moved onto the unit circle
};

/// A value that moves from `from` toward the phase's own, by `step` at a time.
struct Ramp {
  double from;
  double step;  ///< its sign is ignored
};

/// Both ramps advance together: after every `every` trials or, if that is 0, on reward. Then each
/// presented target keeps a running mean of its reward, which starts at 0 on each step, and the
/// ramps advance when all have reached `reward_level`.
struct Shaping {
  std::optional<Ramp> rotation = {};
  std::optional<Ramp> target_size = {};
  double every = 0;
  double reward_level = 0.8;
  double averaging_rate = 0.2;

  bool any() const { return rotation || target_size; }
};

/// A phase ends at the first of these.
struct Stop {
  double trials = unlimited;
  double rewards = unlimited;        ///< at the watched target
  double noiseless_error_below = 0;  ///< tested before each trial on the watched target
  std::size_t watched = 0;           ///< a position in Phase::presented
  /// Measures each presented target's learning duration against this threshold (see measures.hpp),
  /// and ends when all have one.
  double filtered_error_below = 0;
  bool shaped = false;  ///< the ramps have arrived

  /// Whether runs can end at different times.
  bool early() const {
    return rewards != unlimited || noiseless_error_below > 0 || filtered_error_below > 0 || shaped;
  }
};

/// One entry of Phase::plan. What it leaves open is the phase's, with its ramps.
struct PlannedTrial {
  std::size_t target = 0;  ///< an index into Experiment::targets
  std::optional<double> rotation = {};
  /// The cursor's angle from the target, whatever the hand does. It also decides the reward.
  std::optional<double> clamp = {};
  std::optional<double> target_size = {};
  bool feedback = true;     ///< Phase::feedback must be on too
  double break_before = 0;  ///< as Phase::break_before

  /// Whether the hand's own error is shown or rewarded.
  bool trains() const { return feedback && !clamp; }
};

/// A corner of Phase::landscape.
struct RewardChance {
  double angle;  ///< of the cursor from the target, in degrees
  double chance;
};

struct Phase {
  /// γ: the cursor is the hand turned by this many degrees. In an experiment file the default is 0.
  double rotation = 30;
  double target_size = 0.05;  ///< ε
  Reward reward = {};
  /// Indices into Experiment::targets. Empty means all. The others' outputs are only followed.
  std::vector<std::size_t> presented = {};
  Stop stop = {};
  Order order = Order::cycle;
  Shaping shaping = {};
  TargetShape target_shape = TargetShape::disc;
  bool feedback = true;  ///< without it there is no reward and no learning
  /// If given, `order` goes through these in place of `presented`, and starts again at their end.
  /// The phase must have a fixed number of trials. Then `presented` names the targets that a ramp
  /// on reward waits for; empty means trained_targets().
  std::vector<PlannedTrial> plan = {};
  /// A pause before the phase, in which a learner forgets as much as in so many trials.
  double break_before = 0;
  /// If not 0 this replaces `reward`: a cursor is rewarded if its direction is in the target, or
  /// between the target and the mean of so many last reaches to it (Therrien et al. 2016).
  std::size_t reaches_to_beat = 0;
  /// If given this replaces `reward`: its chance is linear between these corners, whose angles
  /// rise, and 0 beyond them (Cashaback et al. 2019).
  std::vector<RewardChance> landscape = {};
};

/// Another learner than the reward-driven network; the headers under models/ make ours, and
/// model.hpp makes yours.
class Model;
using ModelPointer = std::shared_ptr<const Model>;

struct Experiment {
  Learner learner = {};
  std::vector<double> targets = {0};  ///< directions, in degrees
  std::vector<Phase> phases = {};
  ModelPointer model = {};  ///< if given, it replaces `learner`
};

/// This many directions, evenly spaced from 0°.
std::vector<double> evenly_spaced(int targets);

/// The steps that a phase's ramps take, and what they have reached after some of them.
double shaping_steps(const Phase& phase);
double rotation_after(const Phase& phase, double steps);
double target_size_after(const Phase& phase, double steps);

/// The targets of a plan that it trains, in the order of their first entries; or else all of them.
std::vector<std::size_t> trained_targets(const Phase& phase);

/// For each of so many targets, the rotation that is to be learned by the phase's end. Under a plan
/// it is that of the last entry that trains the target, or else that shows it.
std::vector<double> final_rotations(const Phase& phase, std::size_t targets);

void check_learner(const Learner& learner);
void check_experiment(const Experiment& experiment);

}  // namespace reachlab::sim
