#pragma once

#include <memory>

#include "bci/chance.hpp"
#include "bci/wiring.hpp"

// What an engine must do for the cursor task.
namespace reachlab::sim::bci {

/// Eq. 14. A cursor that stands still earns 0.
inline Each<double> angular_matches(const Vectors& velocity, const Vectors& desired) {
  Each<double> matches;
  for (std::size_t lane = 0; lane < abreast; ++lane) {
    const double speed = std::max(length(velocity.get(lane)), 1e-300);
    matches[lane] = dot(velocity.get(lane), desired.get(lane)) / speed;
  }
  return matches;
}

/// The networks of several experiments, one a lane.
class Cortex {
 public:
  virtual ~Cortex() = default;

  /// The weights and the running means carry over from the last phase.
  virtual void begin_phase(std::size_t lane, const std::vector<Readout>& decoder,
                           double learning_rate) = 0;
  /// The lane stays as it is until its next phase. Returns its recorded neurons.
  virtual std::vector<Neuron> end_phase(std::size_t lane) = 0;

  /// The cursor's velocity y, given a unit direction and each recorded neuron's random number.
  virtual Vectors respond(const Vectors& desired, const Each<float>* noise) = 0;

  /// From the last response, which was to this direction.
  virtual void learn(const Vectors& desired, const Each<double>& reward) = 0;

  void step(const Vectors& desired, const Each<float>* noise) {
    learn(desired, angular_matches(respond(desired, noise), desired));
  }
};

/// For each lane, `unrecorded` is the noise of the neurons that do not drive the cursor.
std::unique_ptr<Cortex> literal_cortex(const Experiment& experiment, std::vector<Wiring> wirings,
                                       const std::vector<Generator>& unrecorded);

}  // namespace reachlab::sim::bci
