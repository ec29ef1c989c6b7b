// The generator of generator.hpp, in SIMD lanes.

#include "vector/noise.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/noise_kernel.cpp"
#include <hwy/foreach_target.h>
#include "vector/normal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

template <int Count>
HWY_INLINE Bits rotate_left(Bits bits) {
  return hn::RotateRight<64 - Count>(bits);
}

// The generators of one vector of lanes, in registers.
class VectorGenerator {
 public:
  HWY_INLINE VectorGenerator(const LaneGenerators& source, std::size_t lane)
      : a_(hn::Load(Words(), &source.words[0][lane])),
        b_(hn::Load(Words(), &source.words[1][lane])),
        c_(hn::Load(Words(), &source.words[2][lane])),
        d_(hn::Load(Words(), &source.words[3][lane])) {}

  HWY_INLINE Bits next() {
    const Bits result = hn::Add(rotate_left<23>(hn::Add(a_, d_)), a_);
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
    hn::Store(a_, Words(), &source.words[0][lane]);
    hn::Store(b_, Words(), &source.words[1][lane]);
    hn::Store(c_, Words(), &source.words[2][lane]);
    hn::Store(d_, Words(), &source.words[3][lane]);
  }

 private:
  Bits a_, b_, c_, d_;
};

// Calls use(generator, row, lane) for the whole tile. Each step of a generator waits for the one
// before, so as many take turns as there are registers for.
template <class Use>
HWY_INLINE void for_each_vector(LaneGenerators& source, std::size_t rows, Use use) {
  constexpr bool four = HWY_TARGET <= HWY_AVX3;
  const std::size_t width = vector_width();
  for (std::size_t lane = 0; lane < lanes; lane += (four ? 4 : 2) * width) {
    VectorGenerator first(source, lane);
    VectorGenerator second(source, lane + width);
    VectorGenerator third(source, lane + (four ? 2 : 0) * width);
    VectorGenerator fourth(source, lane + (four ? 3 : 0) * width);
    for (std::size_t row = 0; row < rows; ++row) {
      use(first, row, lane);
      use(second, row, lane + width);
      if constexpr (four) {
        use(third, row, lane + 2 * width);
        use(fourth, row, lane + 3 * width);
      }
    }
    first.save(source, lane);
    second.save(source, lane + width);
    if constexpr (four) {
      third.save(source, lane + 2 * width);
      fourth.save(source, lane + 3 * width);
    }
  }
}

HWY_INLINE Vector uniform(Bits bits) {
  const Vector from_one_to_two = hn::Or(hn::BitCast(Doubles(), hn::ShiftRight<12>(bits)), all(1.0));
  return hn::Sub(all(2.0), from_one_to_two);
}

// Of the words that fill one vector of halves.
template <bool Upper>
HWY_INLINE Half half_of(const std::uint64_t* words) {
#if HWY_TARGET == HWY_SCALAR
  return halves(static_cast<std::int32_t>(*words >> (Upper ? 32 : 0)));
#else
  const Half first = hn::BitCast(Halves(), hn::Load(Words(), words));
  const Half second = hn::BitCast(Halves(), hn::Load(Words(), words + vector_width()));
  return Upper ? hn::ConcatOdd(Halves(), second, first) : hn::ConcatEven(Halves(), second, first);
#endif
}

// The deviation multiplies in double precision, so it may have any size.
HWY_INLINE void widen(Singles values, double deviation, double* to) {
#if HWY_TARGET == HWY_SCALAR
  *to = deviation * static_cast<double>(hn::GetLane(values));
#else
  const hn::Half<Floats> half;
  const Vector lower = hn::PromoteTo(Doubles(), hn::LowerHalf(half, values));
  const Vector upper = hn::PromoteTo(Doubles(), hn::UpperHalf(half, values));
  hn::Store(hn::Mul(lower, all(deviation)), Doubles(), to);
  hn::Store(hn::Mul(upper, all(deviation)), Doubles(), to + vector_width());
#endif
}

HWY_INLINE SinglePoint point_from(Half upper, Half turn, Singles added_square) {
  return points<1>({hn::Sqrt(hn::Add(squared_lengths<1>({upper})[0], added_square))}, {turn})[0];
}

Vector2 normal_pair_from(NormalSeed seed) {
  const SinglePoint point =
      point_from(halves(seed.upper), halves(seed.turn), hn::Set(Floats(), seed.added_square));
  return {hn::GetLane(point.x), hn::GetLane(point.y)};
}

void draw_along_row(Generator& random, double deviation, std::size_t count, Row& x, Row& y) {
  Lanes<std::int32_t> uppers;
  Lanes<std::int32_t> turns;
  Lanes<float> added_squares;
  Generator local = random;  // which stays in registers
  for (std::size_t i = 0; i < lanes; ++i) {
    const NormalSeed seed = i < count ? draw_normal_seed(local) : NormalSeed{-1, 0};
    uppers[i] = seed.upper;
    turns[i] = seed.turn;
    added_squares[i] = seed.added_square;
  }
  random = local;
  for (std::size_t at = 0; at < count; at += hn::Lanes(Floats())) {
    const SinglePoint point =
        point_from(hn::Load(Halves(), &uppers[at]), hn::Load(Halves(), &turns[at]),
                   hn::Load(Floats(), &added_squares[at]));
    widen(point.x, deviation, &x[at]);
    widen(point.y, deviation, &y[at]);
  }
}

// Takes one word a pair, and returns whether that was enough. Short loops overlap in the processor
// better than one long one.
HWY_INLINE bool draw_from_single_words(LaneGenerators& source, double deviation, std::size_t rows,
                                       double* x, double* y) {
  constexpr std::size_t abreast = 4;
  const std::size_t width = hn::Lanes(Floats());
  alignas(64) std::array<std::uint64_t, tile_rows * lanes> words;
  alignas(64) std::array<float, tile_rows * lanes> squares;
  for_each_vector(source, rows,
                  [&](VectorGenerator& generator, std::size_t row, std::size_t lane) HWY_ATTR {
                    hn::Store(generator.next(), Words(), &words[row * lanes + lane]);
                  });
  // With an odd number of rows, the last step runs on into a row that nobody reads.
  static_assert(tile_rows % 2 == 0);
  if (rows % 2 != 0) {
    std::fill_n(&words[rows * lanes], lanes, UINT64_MAX);
  }
  auto least = hn::Set(Naturals(), UINT32_MAX);
  for (std::size_t at = 0; at < rows * lanes; at += abreast * width) {
    const auto squared = squared_lengths(each<abreast>([&](std::size_t i) HWY_ATTR {
      const Half upper = half_of<true>(&words[at + i * width]);
      least = hn::Min(least, hn::BitCast(Naturals(), upper));
      return upper;
    }));
    for_each<abreast>([&](std::size_t i)
                          HWY_ATTR { hn::Store(squared[i], Floats(), &squares[at + i * width]); });
  }
  for (std::size_t at = 0; at < rows * lanes; at += abreast * width) {
    const auto point = points(each<abreast>([&](std::size_t i) HWY_ATTR {
                                return hn::Sqrt(hn::Load(Floats(), &squares[at + i * width]));
                              }),
                              each<abreast>([&](std::size_t i) HWY_ATTR {
                                return half_of<false>(&words[at + i * width]);
                              }));
    for_each<abreast>([&](std::size_t i) HWY_ATTR {
      widen(point[i].x, deviation, x + at + i * width);
      widen(point[i].y, deviation, y + at + i * width);
    });
  }
  return hn::GetLane(hn::MinOfLanes(Naturals(), least)) >= coarse_below;
}

// For the rare tile in which a lane needs a second word.
HWY_NOINLINE void draw_lane_by_lane(LaneGenerators& source, double deviation, std::size_t rows,
                                    Tile& x, Tile& y) {
  static_assert(tile_rows <= lanes);
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    Generator random(source.state(lane));
    Row xs;
    Row ys;
    draw_along_row(random, deviation, rows, xs, ys);
    for (std::size_t row = 0; row < rows; ++row) {
      x[row][lane] = xs[row];
      y[row][lane] = ys[row];
    }
    source.seed(lane, random.state());
  }
}

void draw_tile(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y) {
  const LaneGenerators before = source;
  if (!draw_from_single_words(source, deviation, rows, reinterpret_cast<double*>(x.data()),
                              reinterpret_cast<double*>(y.data()))) {
    source = before;
    draw_lane_by_lane(source, deviation, rows, x, y);
  }
}

void draw_uniforms(LaneGenerators& source, std::span<Row> values) {
  for_each_vector(source, values.size(),
                  [&](VectorGenerator& generator, std::size_t row, std::size_t lane)
                      HWY_ATTR { store(uniform(generator.next()), values[row], lane); });
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(normal_pair_from);
HWY_EXPORT(draw_along_row);
HWY_EXPORT(draw_tile);
HWY_EXPORT(draw_uniforms);

Vector2 normal_pair_from(NormalSeed seed) { return HWY_DYNAMIC_DISPATCH(normal_pair_from)(seed); }

void draw_normals(Generator& random, double deviation, std::size_t count, Row& x, Row& y) {
  HWY_DYNAMIC_DISPATCH(draw_along_row)(random, deviation, count, x, y);
}

void draw_normals(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y) {
  HWY_DYNAMIC_DISPATCH(draw_tile)(source, deviation, rows, x, y);
}

void draw_uniforms(LaneGenerators& source, std::span<Row> values) {
  HWY_DYNAMIC_DISPATCH(draw_uniforms)(source, values);
}

}  // namespace reachlab::sim
#endif
