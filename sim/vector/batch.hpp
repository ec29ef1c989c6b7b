#pragma once

#include <array>
#include <cstdint>
#include <reachlab/sim/experiment.hpp>
#include <vector>

#include "random.hpp"

// The vector engine steps a batch of realizations, one a lane, through a tile of trials at a time.
// Each pass over the tile is a short loop of its own: noise, then learning, then measures.
namespace reachlab::sim {

/// Several vectors wide on every instruction set, so that their dependent steps overlap.
inline constexpr std::size_t lanes = 32;

/// All the tiles of a batch fit in the first-level cache.
inline constexpr std::size_t tile_rows = 16;

template <class T>
struct alignas(64) Lanes : std::array<T, lanes> {};
using Row = Lanes<double>;
using Tile = std::array<Row, tile_rows>;

struct LaneGenerators {
  std::array<Lanes<std::uint64_t>, 4> words{};

  void seed(std::size_t lane, const GeneratorState& state) {
    for (std::size_t word = 0; word < state.size(); ++word) {
      words[word][lane] = state[word];
    }
  }
};

/// One presented target. Its error is start - Σ transfer·moved over the presented targets.
struct TargetLanes {
  Row start_x, start_y;
  Row moved_x, moved_y;  // Σ R ξ over its trials in this phase
};

struct Sums {
  Row trials, rewards, hits, noiseless_hits, error, noiseless_error, max_noiseless_error;
};

struct Batch {
  LaneGenerators noise_source, chance_source;
  std::vector<TargetLanes> targets;

  Row trials;  // taken so far; it stands still once the lane has ended
  Row watched_rewards;
  Row live;     // 1 or 0
  Row stopped;  // 1 or 0
  Sums sums;

  Tile noise_x, noise_y, chance;
  Tile error_x, error_y, error, reward;
};

struct Rule {
  const Phase& phase;
  std::vector<double> transfer;  // a row for each presented target, from each presented target

  /// Whether lanes can end at different times.
  bool ends_early() const {
    return phase.stop.rewards != unlimited || phase.stop.noiseless_error_below > 0;
  }
};

void draw_normals(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y);
void draw_uniforms(LaneGenerators& source, std::size_t rows, Tile& values);

/// Takes `rows` trials, the first of them on the presented target at `position`.
void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch);

/// Adds to the sums those rows that each lane took.
void tally(double target_size, std::size_t rows, Batch& batch);

}  // namespace reachlab::sim
