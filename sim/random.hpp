#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <reachlab/core/angles.hpp>
#include <string_view>

namespace reachlab::sim {

/// Separate streams keep the noise the same whichever other random parts are switched on.
enum class Use : std::uint64_t { noise, chance, order, motor_noise, history, motor_history, birth };

using GeneratorState = std::array<std::uint64_t, 4>;

/// Names every stream of one simulation. Philox turns the name into a generator's state.
class Streams {
 public:
  Streams(std::uint64_t seed, std::string_view purpose);
  GeneratorState state(std::uint64_t realization, std::uint64_t phase, Use use) const;

 private:
  std::array<std::uint64_t, 2> key_;
};

/// xoshiro256++ (Blackman & Vigna 2021). vector/noise_kernel.cpp draws the same numbers in SIMD
/// lanes.
class Generator {
 public:
  explicit Generator(const GeneratorState& state) : state_(state) {}

  std::uint64_t bits() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  /// Uniform on (0, 1], in steps of 2^-52.
  double uniform() { return 1 - static_cast<double>(bits() >> 12) * 0x1p-52; }

  /// Two independent standard normals, by Box and Muller's method. Their length reaches 8.49.
  Vector2 normal_pair();

 private:
  GeneratorState state_;
};

}  // namespace reachlab::sim
