#pragma once

#include "verify/papers/darshan2014/shaping/ramps.hpp"

// The experiment of Fig S3: 8° in steps of 1°, with sharp tuning on a broad offset.
namespace reachlab::verify::darshan2014 {

inline constexpr Parameters small_rotation{
    .noise = 0.06, .target_size = 0.0027, .rotation = 8, .tuning_width = 0.005};
inline constexpr sim::Tuning offset_tuning{
    .width = small_rotation.tuning_width, .neurons = 500, .offset = 0.14};
inline constexpr const char* assumed_small_rotation = "ε = 0.0027, a radius of 3°, and η̄ = 0.3.";

inline sim::Experiment small_rotation_with(const std::vector<double>& probes) {
  sim::Experiment experiment = gradual_rotation(small_rotation, 1, 40);
  experiment.learner.tuning = offset_tuning;
  experiment.targets.insert(experiment.targets.end(), probes.begin(), probes.end());
  return experiment;
}

/// How far the noiseless reach to a target has turned against the rotation, in degrees.
inline double angle_change(const sim::Run& run, std::size_t target) {
  return -to_degrees(std::arg(run.output(run.phases.size() - 1, target) *
                              direction(-run.experiment.targets[target])));
}

}  // namespace reachlab::verify::darshan2014
