#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <reachlab/core/angles.hpp>

namespace reachlab::sim {

using GeneratorState = std::array<std::uint64_t, 4>;

/// Random numbers, by xoshiro256++ (Blackman & Vigna 2021). The vector engine draws the same ones
/// in SIMD lanes. It also serves the distributions of `<random>`, whose numbers differ between
/// compilers.
class Generator {
 public:
  explicit Generator(const GeneratorState& state) : state_(state) {}
  explicit Generator(std::uint64_t seed);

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

  /// Two independent standard normals, by Box and Muller's method, with the seven digits of a
  /// float. Their length reaches 10.8.
  Vector2 normal_pair();

  /// One standard normal.
  double normal() { return normal_pair().real(); }

  const GeneratorState& state() const { return state_; }

  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }
  result_type operator()() { return bits(); }

 private:
  GeneratorState state_;
};

}  // namespace reachlab::sim
