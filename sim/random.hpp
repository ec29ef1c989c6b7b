#pragma once

#include <array>
#include <cstdint>
#include <reachlab/sim/generator.hpp>
#include <string_view>

namespace reachlab::sim {

/// Separate streams keep the noise the same whichever other random parts are switched on.
enum class Use : std::uint64_t { noise, chance, order, motor_noise, history, motor_history, birth };

/// Heeds REACHLAB_SIMD, once. Every simulation starts with its Streams, which call this.
void apply_simd_cap();

/// Names every stream of one simulation. Philox turns the name into a generator's state.
class Streams {
 public:
  Streams(std::uint64_t seed, std::string_view purpose);
  GeneratorState state(std::uint64_t realization, std::uint64_t phase, Use use) const;

 private:
  std::array<std::uint64_t, 2> key_;
};

}  // namespace reachlab::sim
