// The generator of random.hpp, in SIMD lanes.
#include <numbers>

#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/noise_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

using Words = hn::RebindToUnsigned<Doubles>;
using Bits = hn::Vec<Words>;

template <int Count>
HWY_INLINE Bits rotate_left(Bits bits) {
  return hn::RotateRight<64 - Count>(bits);
}

// Calls use(row, next) for each row, where next() advances the generators of one vector of lanes.
template <class Use>
HWY_INLINE void for_each_row(LaneGenerators& source, std::size_t lane, std::size_t rows, Use use) {
  const Words words;
  Bits a = hn::Load(words, &source.words[0][lane]);
  Bits b = hn::Load(words, &source.words[1][lane]);
  Bits c = hn::Load(words, &source.words[2][lane]);
  Bits d = hn::Load(words, &source.words[3][lane]);
  const auto next = [&]() HWY_ATTR {
    const Bits result = hn::Add(rotate_left<23>(hn::Add(a, d)), a);
    const Bits new_b = hn::Xor3(a, b, c);
    c = hn::Xor3(a, c, hn::ShiftLeft<17>(b));
    d = hn::Xor(d, b);
    a = hn::Xor(a, d);
    b = new_b;
    d = rotate_left<45>(d);
    return result;
  };
  for (std::size_t row = 0; row < rows; ++row) {
    use(row, next);
  }
  hn::Store(a, words, &source.words[0][lane]);
  hn::Store(b, words, &source.words[1][lane]);
  hn::Store(c, words, &source.words[2][lane]);
  hn::Store(d, words, &source.words[3][lane]);
}

HWY_INLINE Vector from_one_to_two(Bits bits) {
  const Doubles d;
  return hn::Or(hn::BitCast(d, hn::ShiftRight<12>(bits)), all(1.0));
}

HWY_INLINE Vector uniform(Bits bits) { return hn::Sub(all(2.0), from_one_to_two(bits)); }

constexpr double taylor_coefficient(int power) {
  return power < 2 ? 1 : -taylor_coefficient(power - 2) / (power * (power - 1));
}

// The terms of the sine's or cosine's series from x^Power on, over x^Power. Up to x^16 they are
// exact to rounding for |x| ≤ π/4. Highway's Sin and Cos would each reduce the angle first.
template <int Power>
HWY_INLINE Vector taylor_tail(Vector x_squared) {
  constexpr double coefficient = taylor_coefficient(Power);
  if constexpr (Power >= 15) {
    return all(coefficient);
  } else {
    return hn::MulAdd(taylor_tail<Power + 2>(x_squared), x_squared, all(coefficient));
  }
}

void draw_normals(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y) {
  const Doubles d;
  const Words words;
  // Three short loops overlap in the processor better than one long one. Between them, x holds the
  // uniform and then the length, and y the bits of the angle.
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    for_each_row(source, lane, rows, [&](std::size_t row, const auto& next) HWY_ATTR {
      store(uniform(next()), x[row], lane);
      store(hn::BitCast(d, next()), y[row], lane);
    });
  }
  const Vector scale = all(-2 * deviation * deviation);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      store(hn::Mul(scale, hn::Log(d, load(x[row], lane))), x[row], lane);
    }
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      const Vector length = hn::Sqrt(load(x[row], lane));
      const Bits bits = hn::BitCast(words, load(y[row], lane));
      const Vector angle =
          hn::Mul(hn::Sub(from_one_to_two(bits), all(1.5)), all(std::numbers::pi / 2));
      const Vector squared = hn::Mul(angle, angle);
      const Vector mirror = hn::BitCast(d, hn::ShiftLeft<63>(bits));
      const Vector along = hn::Mul(hn::Xor(length, mirror), taylor_tail<0>(squared));
      const Vector across = hn::Mul(hn::Mul(length, angle), taylor_tail<1>(squared));
      const auto swap = hn::RebindMask(d, hn::TestBit(bits, hn::Set(words, 2)));
      store(hn::IfThenElse(swap, across, along), x[row], lane);
      store(hn::IfThenElse(swap, along, across), y[row], lane);
    }
  }
}

void draw_uniforms(LaneGenerators& source, std::size_t rows, Tile& values) {
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    for_each_row(source, lane, rows, [&](std::size_t row, const auto& next) HWY_ATTR {
      store(uniform(next()), values[row], lane);
    });
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(draw_normals);
HWY_EXPORT(draw_uniforms);

void draw_normals(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y) {
  HWY_DYNAMIC_DISPATCH(draw_normals)(source, deviation, rows, x, y);
}

void draw_uniforms(LaneGenerators& source, std::size_t rows, Tile& values) {
  HWY_DYNAMIC_DISPATCH(draw_uniforms)(source, rows, values);
}

}  // namespace reachlab::sim
#endif
