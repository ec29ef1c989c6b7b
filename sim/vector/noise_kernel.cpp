// The generator of generator.hpp, in SIMD lanes.

#include "vector/noise.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/noise_kernel.cpp"
#include <hwy/foreach_target.h>
#include "vector/normal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

using Words = Tag<std::uint64_t>;
using Bits = hn::Vec<Words>;

template <int Count>
HWY_INLINE Bits rotate_left(Bits bits) {
  return hn::RotateRight<64 - Count>(bits);
}

// The generators of one vector of lanes, in registers.
class VectorGenerator {
 public:
  HWY_INLINE VectorGenerator(const LaneGenerators& source, std::size_t lane)
      : a_(load(source.words[0], lane)),
        b_(load(source.words[1], lane)),
        c_(load(source.words[2], lane)),
        d_(load(source.words[3], lane)) {}

  HWY_INLINE Bits next() {
    const Bits result = rotate_left<23>(a_ + d_) + a_;
    const Bits shifted = hn::ShiftLeft<17>(b_);
    c_ = hn::Xor(c_, a_);
    d_ = hn::Xor(d_, b_);
    b_ = hn::Xor(b_, c_);
    a_ = hn::Xor(a_, d_);
    c_ = hn::Xor(c_, shifted);
    d_ = rotate_left<45>(d_);
    return result;
  }

  HWY_INLINE void save(LaneGenerators& source, std::size_t lane) const {
    store(a_, source.words[0], lane);
    store(b_, source.words[1], lane);
    store(c_, source.words[2], lane);
    store(d_, source.words[3], lane);
  }

 private:
  Bits a_, b_, c_, d_;
};

// Calls use(first, second, row, lane) with the words of two neighbouring vectors. Each step of a
// generator waits for the one before, so two take turns.
template <class Use>
HWY_INLINE void for_each_pair(const LaneGenerators& before, LaneGenerators& after, std::size_t rows,
                              Use use) {
  for (std::size_t lane = 0; lane < lanes; lane += 2 * width<double>) {
    VectorGenerator first(before, lane);
    VectorGenerator second(before, lane + width<double>);
    for (std::size_t row = 0; row < rows; ++row) {
      use(first.next(), second.next(), row, lane);
    }
    first.save(after, lane);
    second.save(after, lane + width<double>);
  }
}

// Calls use(upper, lower, row, lane) with the halves of the words.
template <class Use>
HWY_INLINE void for_each_halves(const LaneGenerators& before, LaneGenerators& after,
                                std::size_t rows, Use use) {
  for_each_pair(before, after, rows,
                [&](Bits first, Bits second, std::size_t row, std::size_t lane) HWY_ATTR {
#if HWY_TARGET == HWY_SCALAR
                  for (const std::uint64_t word : {hn::GetLane(first), hn::GetLane(second)}) {
                    use(halves(static_cast<std::int32_t>(word >> 32)),
                        halves(static_cast<std::int32_t>(word)), row, lane++);
                  }
#else
                  const Half low = hn::BitCast(Halves(), first);
                  const Half high = hn::BitCast(Halves(), second);
                  use(hn::ConcatOdd(Halves(), high, low), hn::ConcatEven(Halves(), high, low), row,
                      lane);
#endif
                });
}

HWY_INLINE void store_noise(Singles square, Half turn, double deviation, PointLanes<float>& row,
                            std::size_t lane) {
  store(point_at(hn::Sqrt(square) * singles(deviation), turn), row, lane);
}

// Here the deviation may have any size.
HWY_INLINE void store_noise(Singles square, Half turn, double deviation, PointLanes<double>& row,
                            std::size_t lane) {
  PointLanes<float> standard;
  store_noise(square, turn, 1, standard, lane);
  for (std::size_t each = lane; each < lane + width<float>; ++each) {
    row.set(each, deviation * standard.get(each));
  }
}

Vector2 normal_pair_from(NormalSeed seed) {
  const Point<float> point = point_at(
      hn::Sqrt(squared_length(halves(seed.upper)) + singles(seed.added_square)), halves(seed.turn));
  return {hn::GetLane(point.x), hn::GetLane(point.y)};
}

template <class Real>
HWY_NOINLINE void fill_row(Generator& random, double deviation, std::size_t count,
                           PointLanes<Real>& row) {
  Lanes<std::int32_t> uppers;
  Lanes<std::int32_t> turns;
  Lanes<float> added_squares;
  for (std::size_t at = 0; at < count; at += width<float>) {
    store(halves(-1), uppers, at);
    store(halves(0), turns, at);
    store(singles(0), added_squares, at);
  }
  Generator local = random;  // which stays in registers
  for (std::size_t i = 0; i < count; ++i) {
    const NormalSeed seed = draw_normal_seed(local);
    uppers[i] = seed.upper;
    turns[i] = seed.turn;
    added_squares[i] = seed.added_square;
  }
  random = local;
  for (std::size_t at = 0; at < count; at += width<float>) {
    store_noise(squared_length(load(uppers, at)) + load(added_squares, at), load(turns, at),
                deviation, row, at);
  }
}

// The rare tile in which some lane needs a second word for a pair.
template <class Real>
HWY_NOINLINE void draw_lane_by_lane(LaneGenerators& source, double deviation,
                                    std::span<PointLanes<Real>> rows) {
  static_assert(tile_rows <= lanes);
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    Generator random(source.state(lane));
    PointLanes<Real> own;
    fill_row(random, deviation, rows.size(), own);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      rows[row].set(lane, own.get(row));
    }
    source.seed(lane, random.state());
  }
}

// Short loops overlap in the processor better than one long one.
template <class Real>
HWY_INLINE void draw_tile(LaneGenerators& source, double deviation,
                          std::span<PointLanes<Real>> rows) {
  LaneGenerators after{LaneGenerators::Unseeded()};
  Tile<std::int32_t> uppers;
  Tile<std::int32_t> turns;
  auto least = hn::Set(Naturals(), UINT32_MAX);
  for_each_halves(source, after, rows.size(),
                  [&](Half upper, Half lower, std::size_t row, std::size_t lane) HWY_ATTR {
                    least = hn::Min(least, hn::BitCast(Naturals(), upper));
                    store(upper, uppers[row], lane);
                    store(lower, turns[row], lane);
                  });
  if (HWY_UNLIKELY(hn::GetLane(hn::MinOfLanes(Naturals(), least)) < coarse_below)) {
    draw_lane_by_lane(source, deviation, rows);
    return;
  }
  for (std::size_t lane = 0; lane < lanes; lane += width<double>) {
    VectorGenerator(after, lane).save(source, lane);
  }
  // A row's lengths are found beside the last row's points, since they use other parts of the core.
  Tile<float> squares;
  for (std::size_t row = 0; row <= rows.size(); ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += width<float>) {
      if (row < rows.size()) {
        store(squared_length(load(uppers[row], lane)), squares[row], lane);
      }
      if (row > 0) {
        store_noise(load(squares[row - 1], lane), load(turns[row - 1], lane), deviation,
                    rows[row - 1], lane);
      }
    }
  }
}

void draw_singles(LaneGenerators& source, double deviation, std::span<PointLanes<float>> rows) {
  draw_tile(source, deviation, rows);
}

void draw_doubles(LaneGenerators& source, double deviation, std::span<PointLanes<double>> rows) {
  draw_tile(source, deviation, rows);
}

void draw_along_row(Generator& random, double deviation, std::size_t count,
                    PointLanes<double>& row) {
  fill_row(random, deviation, count, row);
}

void draw_uniforms(LaneGenerators& source, std::span<Row> values) {
  const auto uniform = [](Bits bits) HWY_ATTR {
    return all<double>(2) -
           hn::Or(hn::BitCast(Tag<double>(), hn::ShiftRight<12>(bits)), all<double>(1));
  };
  for_each_pair(source, source, values.size(),
                [&](Bits first, Bits second, std::size_t row, std::size_t lane) HWY_ATTR {
                  store(uniform(first), values[row], lane);
                  store(uniform(second), values[row], lane + width<double>);
                });
}

void draw_coarse_uniforms(LaneGenerators& source, std::span<Lanes<float>> rows) {
  const auto centred = [](Half half) HWY_ATTR {
    return hn::MulAdd(hn::ConvertTo(Floats(), hn::ShiftRight<16>(half)), singles(0x1p-15),
                      singles(0x1p-16));
  };
  for_each_halves(source, source, rows.size() / 4,
                  [&](Half upper, Half lower, std::size_t row, std::size_t lane) HWY_ATTR {
                    store(centred(upper), rows[4 * row], lane);
                    store(centred(hn::ShiftLeft<16>(upper)), rows[4 * row + 1], lane);
                    store(centred(lower), rows[4 * row + 2], lane);
                    store(centred(hn::ShiftLeft<16>(lower)), rows[4 * row + 3], lane);
                  });
}

std::int64_t this_target() { return HWY_TARGET; }

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(this_target);
HWY_EXPORT(normal_pair_from);
HWY_EXPORT(draw_along_row);
HWY_EXPORT(draw_singles);
HWY_EXPORT(draw_doubles);
HWY_EXPORT(draw_uniforms);
HWY_EXPORT(draw_coarse_uniforms);

std::int64_t kernels_target() { return HWY_DYNAMIC_DISPATCH(this_target)(); }

Vector2 normal_pair_from(NormalSeed seed) { return HWY_DYNAMIC_DISPATCH(normal_pair_from)(seed); }

void draw_normals(Generator& random, double deviation, std::size_t count, PointLanes<double>& row) {
  HWY_DYNAMIC_DISPATCH(draw_along_row)(random, deviation, count, row);
}

void draw_normals(LaneGenerators& source, double deviation, std::span<PointLanes<float>> rows) {
  HWY_DYNAMIC_DISPATCH(draw_singles)(source, deviation, rows);
}

void draw_normals(LaneGenerators& source, double deviation, std::span<PointLanes<double>> rows) {
  HWY_DYNAMIC_DISPATCH(draw_doubles)(source, deviation, rows);
}

void draw_uniforms(LaneGenerators& source, std::span<Row> values) {
  HWY_DYNAMIC_DISPATCH(draw_uniforms)(source, values);
}

void draw_coarse_uniforms(LaneGenerators& source, std::span<Lanes<float>> rows) {
  HWY_DYNAMIC_DISPATCH(draw_coarse_uniforms)(source, rows);
}

}  // namespace reachlab::sim
#endif
