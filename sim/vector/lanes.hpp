#pragma once

#include <array>
#include <cstddef>

namespace reachlab::sim {

/// Several vectors wide on every instruction set, so that their dependent steps overlap.
inline constexpr std::size_t lanes = 32;

/// All the tiles of a batch fit in the first-level cache.
inline constexpr std::size_t tile_rows = 24;

template <class T>
struct alignas(64) Lanes : std::array<T, lanes> {};
using Row = Lanes<double>;
using Tile = std::array<Row, tile_rows>;

}  // namespace reachlab::sim
