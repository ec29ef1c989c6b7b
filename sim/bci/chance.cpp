#include "bci/chance.hpp"

namespace reachlab::sim::bci {

Vector3 random_direction(Generator& random) {
  const Vector2 around = direction(360 * random.uniform());
  const double height = 2 * random.uniform() - 1;
  const double radius = std::sqrt(1 - height * height);
  return {radius * around.real(), radius * around.imag(), height};
}

NeuronNoise::NeuronNoise(std::size_t neurons, const Streams& streams, std::uint64_t realization,
                         std::uint64_t phase, Use use)
    : step_size_(groups_for(neurons) * group_size), rows_(steps_ahead * step_size_ / lanes) {
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    source_.seed(lane, streams.state(realization, phase * lanes + lane, use));
  }
}

void NeuronNoise::refill() {
  draw_uniforms(source_, rows_);
  step_ = 0;
}

}  // namespace reachlab::sim::bci
