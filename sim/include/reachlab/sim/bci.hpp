#pragma once

#include <cmath>
#include <optional>
#include <reachlab/sim/simulate.hpp>
#include <vector>

/// @file
/// The brain-computer interface of Legenstein et al. 2010: noisy cortical neurons steer a cursor in
/// three dimensions and learn from its direction. See docs/legenstein.md. Rates are in Hz, angles
/// in degrees, and positions in sides of the cube whose corners are the targets.
namespace reachlab::sim::bci {

struct Vector3 {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Vector3&) const = default;
};

inline Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector3 operator*(double k, Vector3 a) { return {k * a.x, k * a.y, k * a.z}; }
inline double dot(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double length(Vector3 a) { return std::sqrt(dot(a, a)); }
inline Vector3 unit(Vector3 a) { return 1 / length(a) * a; }
inline Vector3 cross(Vector3 a, Vector3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
double angle_between(Vector3 a, Vector3 b);

/// (±½, ±½, ±½)
std::vector<Vector3> cube_corners();

// The description.

/// Where the largest noiseless rate is sought that sets c_rate.
enum class Peak {
  any_direction,
  one_target,  ///< towards (½, ½, ½), which is as good as any: the network has no favourite
};

/// The inputs are x = c_rate M y*, with this M.
enum class Coding {
  pseudoinverse,  ///< W⁺Q⁺, Eq. 6
  transpose,      ///< WᵀQᵀ
  random,         ///< each input prefers a random direction
};

struct Network {
  int inputs = 100;              ///< m
  int neurons = 340;             ///< n_total
  int recorded = 40;             ///< n: the first ones, which drive the cursor
  double peak_rate = 120;        ///< the largest noiseless rate at the start; it sets c_rate
  double exploration = 10;       ///< ν
  double noise_growth = 0.0784;  ///< κ, in seconds (Eq. 13)
  Peak peak = Peak::any_direction;
  Coding coding = Coding::pseudoinverse;
};

/// Δw is η x times this. A bar is a running mean.
enum class Rule {
  exploratory_hebb,   ///< (a - ā)(R - R̄), the EH rule, Eq. 16
  node_perturbation,  ///< ξ (R - R̄), Eq. 17
  raw_activity,       ///< a (R - R̄), Eq. 18
  raw_reward,         ///< (a - ā) R, Eq. 19
};

struct Learner {
  Rule rule = Rule::exploratory_hebb;
  double memory = 0.8;     ///< the share of a running mean that one step keeps
  bool normalize = false;  ///< each neuron's weights keep their length (Eq. 20)
  bool from_rate = false;  ///< the rule has the rate s wherever it has the activation a
};

struct Task {
  double speed = 0.03;  ///< k_s (Eq. 9)
  double hit_radius = 0.05;
  int step_limit = 1000;             ///< a trial this long ends as a miss
  double cube_side = 110;            ///< in mm, for the deviation
  std::optional<Vector3> axis = {};  ///< of the perturbation; else x, y or z by chance
};

/// The decoder turns the preferred directions of the first recorded neurons about the axis.
struct Perturbation {
  double share = 0;  ///< of the recorded neurons, rounded to a whole number of them
  double angle = 90;
};

enum class Targets {
  listed,      ///< those of the phase, in its order
  one_listed,  ///< one of them, drawn once for the experiment
  anywhere,    ///< a new random direction each trial, as far away as the first one listed
};

struct Phase {
  int trials = 320;
  Perturbation perturbation = {};
  bool learning = true;
  double learning_rate = 1.9e-6;  ///< η; near what calibrate() finds for the EH rule
  std::vector<Vector3> targets = cube_corners();
  Order order = Order::random;
  Targets choice = Targets::listed;
};

struct Experiment {
  Network network = {};
  Learner learner = {};
  Task task = {};
  std::vector<Phase> phases = {};
};

void check_experiment(const Experiment& experiment);

// The results.

/// The cosine fitted to the noiseless rates towards the cube's corners (Eq. 7).
struct Tuning {
  double baseline;    ///< β
  double depth;       ///< α
  Vector3 preferred;  ///< p
};

struct Neuron {
  Vector3 gain;  ///< its noiseless input is gain · y* for the desired direction y*
  double weight_length = 1;

  Tuning tuning() const;
};

/// A neuron adds (rate - baseline) · push to the cursor's step (Eq. 9).
struct Readout {
  double baseline;
  Vector3 push;
};

struct Trial {
  Vector3 target;
  int steps = 0;  ///< of 1/30 s
  bool hit = false;
  double mean_reward = 0;    ///< R, the angular match (Eq. 14)
  double reward_spread = 0;  ///< its SD over the steps
  /// In mm, halfway to the target, towards axis × target. NaN if the cursor never got that far or
  /// the target lies on the axis.
  double deviation = 0;
};

struct Step {
  Vector3 cursor;  ///< after it
  double reward;
};

struct Outcome {
  std::size_t rotated;  ///< how many neurons the decoder misread
  std::vector<Readout> decoder;
  std::vector<Trial> trials = {};
  std::vector<Step> steps = {};      ///< of all the trials in turn, if the run is traced
  std::vector<Neuron> neurons = {};  ///< the recorded ones, at the end
};

struct Run {
  std::uint64_t realization;
  Vector3 axis;
  std::vector<Neuron> initial;
  std::vector<Outcome> phases = {};
};

/// Simulates `sampling.realizations` experiments on all cores, each with a network of its own, and
/// passes them to `take` one at a time and in order. The engine is `literal` or `vector`, the work
/// limit counts a phase's steps, and there is no curve. Throws OutOfReach if the weights overflow.
void simulate(const Experiment& experiment, const Sampling& sampling,
              const std::function<void(const Run&)>& take);

// Measures.

/// How far a preferred direction moved. Positive `along` compensates for a positive perturbation.
struct Shift {
  double along;      ///< on the sphere, towards axis × before
  double across;     ///< on the sphere, towards the axis
  double projected;  ///< the turn about the axis, as seen in the plane of rotation
};
Shift shift_between(Vector3 before, Vector3 after, Vector3 axis);

/// Over the trials that have one; NaN if none does.
double mean_deviation(std::span<const Trial> trials);

/// Recorded neurons and their decoder, cut loose from the task, with weights that stay as they are.
struct Circuit {
  Network network = {};  ///< for its noise
  std::vector<Neuron> neurons;
  std::vector<Readout> decoder;
};

/// Names the random numbers of one measurement. The same name gives the same directions and noise.
struct Draw {
  std::uint64_t seed = 1;
  std::string purpose = {};
  std::uint64_t number = 0;
};

/// For each random direction, the mean angle between the cursor's step with and without noise.
std::vector<double> noise_angles(const Circuit& circuit, int directions, int samples,
                                 const Draw& draw);

struct Response {
  double rate = 0;
  double rate_variance = 0;
  double update = 0;  ///< Δw/(η x), which is not applied
};

/// Each neuron's means over this many steps with one desired direction, once the running means
/// have settled.
std::vector<Response> hold(const Circuit& circuit, const Learner& learner, Vector3 desired,
                           int steps, const Draw& draw);

/// The deviation, in mm, that the last trials of an experiment should have: the monkeys' by
/// default.
struct Goal {
  double deviation = 3.2;
  int last_trials = 40;
};

/// The smallest learning rate that, used in every phase, brings the mean deviation down to the
/// goal. Throws OutOfReach if there is none from 1e-9 to 1e-2.
double calibrate(const Experiment& experiment, const Sampling& sampling, const Goal& goal = {});

}  // namespace reachlab::sim::bci
