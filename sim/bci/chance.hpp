#pragma once

#include <vector>

#include "bci/abreast.hpp"
#include "random.hpp"
#include "vector/noise.hpp"

// The random numbers of the cursor task, which both engines share.
namespace reachlab::sim::bci {

/// Uniform on the unit sphere (Eq. 5).
Vector3 random_direction(Generator& random);

/// A uniform number from (-1, 1) for each lane, neuron and step.
class NeuronNoise {
 public:
  /// The lanes are the realizations from `first` on.
  NeuronNoise(std::size_t neurons, const Streams& streams, std::uint64_t first,
              std::uint64_t phase);

  /// One step's numbers, neuron by neuron. They are valid until the next call.
  const Each<float>* next() {
    if (step_ == steps_ahead_) {
      draw_coarse_uniforms(source_, rows_);
      step_ = 0;
    }
    return reinterpret_cast<const Each<float>*>(rows_.data()) + step_++ * neurons_;
  }

 private:
  LaneGenerators source_;
  std::size_t neurons_;
  std::size_t steps_ahead_;
  std::vector<Lanes<float>> rows_;
  std::size_t step_ = steps_ahead_;
};

}  // namespace reachlab::sim::bci
