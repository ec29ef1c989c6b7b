#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <reachlab/core/angles.hpp>
#include <type_traits>

// `Real`, here and in the kernels, is float or double.
namespace reachlab::sim {

/// Several vectors wide on every instruction set, so that their dependent steps overlap.
inline constexpr std::size_t lanes = 32;

/// All the tiles of a batch fit in the first-level cache.
inline constexpr std::size_t tile_rows = 32;

template <class T>
struct alignas(64) Lanes : std::array<T, lanes> {};
using Row = Lanes<double>;

template <class T>
using Tile = std::array<Lanes<T>, tile_rows>;

/// A whole number of which a vector holds as many as of Real.
template <class Real>
using Index = std::conditional_t<std::is_same_v<Real, float>, std::int32_t, std::int64_t>;

template <class Real>
struct PointLanes {
  Lanes<Real> x, y;

  Vector2 get(std::size_t lane) const { return {x[lane], y[lane]}; }
  void set(std::size_t lane, Vector2 point) {
    x[lane] = static_cast<Real>(point.real());
    y[lane] = static_cast<Real>(point.imag());
  }
};

template <class Real>
using PointTile = std::array<PointLanes<Real>, tile_rows>;

}  // namespace reachlab::sim
