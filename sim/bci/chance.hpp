#pragma once

#include <reachlab/sim/bci.hpp>
#include <vector>

#include "random.hpp"
#include "vector/noise.hpp"

// The random numbers of the cursor task, which both engines share.
namespace reachlab::sim::bci {

/// Neurons are stepped in groups of the widest vector, whatever the instruction set.
inline constexpr std::size_t group_size = 8;

constexpr std::size_t groups_for(std::size_t neurons) {
  return (neurons + group_size - 1) / group_size;
}

/// Uniform on the unit sphere (Eq. 5).
Vector3 random_direction(Generator& random);

/// A number from (0, 1] for each neuron and step, drawn in SIMD lanes many steps ahead.
class NeuronNoise {
 public:
  NeuronNoise(std::size_t neurons, const Streams& streams, std::uint64_t realization,
              std::uint64_t phase, Use use = Use::noise);

  /// One step's numbers: aligned, filled up to whole groups, and valid until the next call.
  const double* next() {
    if (step_ == steps_ahead) {
      refill();
    }
    return reinterpret_cast<const double*>(rows_.data()) + step_++ * step_size_;
  }

 private:
  // Few enough to stay in the first-level cache, and enough to fill whole rows.
  static constexpr std::size_t steps_ahead = 16;
  static_assert(steps_ahead * group_size % lanes == 0 && sizeof(Row) == lanes * sizeof(double));

  void refill();

  LaneGenerators source_;
  std::size_t step_size_;
  std::vector<Row> rows_;
  std::size_t step_ = steps_ahead;
};

}  // namespace reachlab::sim::bci
