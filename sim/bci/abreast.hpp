#pragma once

#include <array>
#include <reachlab/sim/bci.hpp>

namespace reachlab::sim::bci {

/// This many experiments take their steps together, one a SIMD lane. The neurons of more would not
/// fit in the first-level cache.
inline constexpr std::size_t abreast = 8;

template <class T>
struct alignas(abreast * sizeof(T)) Each : std::array<T, abreast> {};

template <class Real>
struct VectorsOf {
  Each<Real> x, y, z;

  Vector3 get(std::size_t lane) const { return {x[lane], y[lane], z[lane]}; }
  void set(std::size_t lane, Vector3 vector) {
    x[lane] = static_cast<Real>(vector.x);
    y[lane] = static_cast<Real>(vector.y);
    z[lane] = static_cast<Real>(vector.z);
  }
  void fill(Vector3 vector) {
    for (std::size_t lane = 0; lane < abreast; ++lane) {
      set(lane, vector);
    }
  }
};
using Vectors = VectorsOf<double>;

}  // namespace reachlab::sim::bci
