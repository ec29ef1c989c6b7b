#include "bci/chance.hpp"

#include <numeric>

namespace reachlab::sim::bci {

Vector3 random_direction(Generator& random) {
  const Vector2 around = direction(360 * random.uniform());
  const double height = 2 * random.uniform() - 1;
  const double radius = std::sqrt(1 - height * height);
  return {radius * around.real(), radius * around.imag(), height};
}

// Each experiment has several generators, and a word of each serves four neurons. So a draw is for
// the fewest steps that use up whole words.
constexpr std::size_t generators_each = lanes / abreast;

NeuronNoise::NeuronNoise(std::size_t neurons, const Streams& streams, std::uint64_t first,
                         std::uint64_t phase)
    : neurons_(neurons),
      steps_ahead_(std::lcm(neurons, 4 * generators_each) / neurons),
      rows_(steps_ahead_ * neurons / generators_each) {
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    source_.seed(lane, streams.state(first + lane % abreast,
                                     phase * generators_each + lane / abreast, Use::noise));
  }
}

}  // namespace reachlab::sim::bci
