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
    : tiles_(groups_for(neurons)) {
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    source_.seed(lane, streams.state(realization, phase * lanes + lane, use));
  }
}

void NeuronNoise::refill() {
  for (Tile& tile : tiles_) {
    draw_uniforms(source_, tile_rows, tile);
  }
  step_ = 0;
}

}  // namespace reachlab::sim::bci
