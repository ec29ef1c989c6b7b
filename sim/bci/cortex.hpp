#pragma once

#include <memory>

#include "bci/wiring.hpp"

// What an engine must do for the cursor task.
namespace reachlab::sim::bci {

/// Eq. 14. A cursor that stands still earns 0.
inline double angular_match(Vector3 velocity, Vector3 desired) {
  const double speed = length(velocity);
  return speed == 0 ? 0 : dot(velocity, desired) / speed;
}

class Cortex {
 public:
  virtual ~Cortex() = default;

  /// The weights and the running means carry over from the last phase.
  virtual void begin_phase(const std::vector<Readout>& decoder, double learning_rate) = 0;

  /// The cursor's velocity y, given a unit direction and the recorded neurons' random numbers.
  virtual Vector3 respond(const Vector3& desired, const double* uniforms) = 0;

  /// From the last response, which was to this direction.
  virtual void learn(const Vector3& desired, double reward) = 0;

  void step(const Vector3& desired, const double* uniforms) {
    learn(desired, angular_match(respond(desired, uniforms), desired));
  }

  virtual std::vector<Neuron> recorded() const = 0;
};

/// `unrecorded` is the noise of the neurons that do not drive the cursor.
std::unique_ptr<Cortex> literal_cortex(const Experiment& experiment, Wiring wiring,
                                       Generator unrecorded);

}  // namespace reachlab::sim::bci
