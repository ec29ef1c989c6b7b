#pragma once

#include <functional>
#include <reachlab/sim/experiment.hpp>
#include <vector>

/// @file
/// The state-space models that labs fit: aims that forget, and that correct a share of the cursor's
/// error. With two processes it is the model of Smith, Ghazizadeh & Shadmehr 2006. All angles and
/// noises are in degrees.
namespace reachlab::sim {

/// A part of the aim, with a state for each direction. After a trial, the state x at the separation
/// Δ from the target shown becomes `retention` · x − `rate` · spread(Δ) · error.
struct Process {
  double rate = 0;
  double retention = 1;
  double start = 0;
};

struct LinearLearner {
  std::vector<Process> processes = {};  ///< the aim is their sum, plus the bias
  std::function<double(double separation)> spread = [](double /*separation*/) { return 1; };
  std::function<double(double direction)> bias = [](double /*direction*/) { return 0; };
  double process_noise = 0;  ///< on every state, after every trial
  double motor_noise = 0;    ///< on the hand
  /// If false, the error that it learns from is that of its aim, as a fit by least squares assumes.
  bool sees_motor_noise = true;
};

/// It takes no notice of rewards. An aim that a clamp drives past 180°, or that swings ever wider,
/// has no meaning as a direction, and the simulation throws OutOfReach.
ModelPointer linear_model(const LinearLearner& learner);

}  // namespace reachlab::sim
