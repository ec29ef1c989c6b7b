#pragma once

#include <cstdint>
#include <reachlab/sim/generator.hpp>
#include <span>

#include "vector/lanes.hpp"

// Random numbers in SIMD lanes. Each lane gets the very numbers of a Generator with its state.
namespace reachlab::sim {

struct LaneGenerators {
  std::array<Lanes<std::uint64_t>, 4> words;

  /// A state of zeros would give only zeros, and send every tile the slow way.
  LaneGenerators() {
    for (Lanes<std::uint64_t>& word : words) {
      word.fill(0x9e3779b97f4a7c15);
    }
  }

  struct Unseeded {};
  explicit LaneGenerators(Unseeded /*tag*/) {}

  explicit LaneGenerators(Generator& random) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      seed(lane, {random.bits(), random.bits(), random.bits(), random.bits()});
    }
  }

  void seed(std::size_t lane, const GeneratorState& state) {
    for (std::size_t word = 0; word < state.size(); ++word) {
      words[word][lane] = state[word];
    }
  }
  GeneratorState state(std::size_t lane) const {
    return {words[0][lane], words[1][lane], words[2][lane], words[3][lane]};
  }
};

/// Highway's number for the instruction set that the kernels run on.
std::int64_t kernels_target();

/// At most a tile of rows.
void draw_normals(LaneGenerators& source, double deviation, std::span<PointLanes<float>> rows);
void draw_normals(LaneGenerators& source, double deviation, std::span<PointLanes<double>> rows);
void draw_uniforms(LaneGenerators& source, std::span<Row> values);

/// Uniform on (-1, 1), in 65,536 even steps. A word's quarters fill four rows in turn.
void draw_coarse_uniforms(LaneGenerators& source, std::span<Lanes<float>> rows);

/// What decides a pair of normals: the halves of a word. The upper one is a uniform u, which gives
/// the squared length -2 log u.
struct NormalSeed {
  std::int32_t upper;
  std::int32_t turn;
  float added_square = 0;
};

/// Below this value, once in a million, the upper half has too few digits for the tail.
inline constexpr std::uint32_t coarse_below = 1 << 12;

/// A uniform from the next word then supplies 52 more.
NormalSeed refined(std::uint64_t word, double uniform);

inline NormalSeed draw_normal_seed(Generator& random) {
  const std::uint64_t word = random.bits();
  return word >> 32 < coarse_below
             ? refined(word, random.uniform())
             : NormalSeed{static_cast<std::int32_t>(word >> 32), static_cast<std::int32_t>(word)};
}

Vector2 normal_pair_from(NormalSeed seed);

/// The first `count` pairs of one generator, along a row.
void draw_normals(Generator& random, double deviation, std::size_t count, PointLanes<double>& row);

}  // namespace reachlab::sim
