// The generator of random.hpp, in SIMD lanes.
#include <numbers>

#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/noise_kernel.cpp"
#include <hwy/foreach_target.h>
#include <utility>

#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

using Words = hn::RebindToUnsigned<Doubles>;
using Bits = hn::Vec<Words>;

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
    const Bits new_b = hn::Xor3(a_, b_, c_);
    const Bits new_a = hn::Xor3(a_, b_, d_);
    c_ = hn::Xor3(a_, c_, hn::ShiftLeft<17>(b_));
    d_ = rotate_left<45>(hn::Xor(d_, b_));
    a_ = new_a;
    b_ = new_b;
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
// before, so two take turns.
template <class Use>
HWY_INLINE void for_each_vector(LaneGenerators& source, std::size_t rows, Use use) {
  for (std::size_t lane = 0; lane < lanes; lane += 2 * vector_width()) {
    const std::size_t other_lane = lane + vector_width();
    VectorGenerator one(source, lane);
    VectorGenerator other(source, other_lane);
    for (std::size_t row = 0; row < rows; ++row) {
      use(one, row, lane);
      use(other, row, other_lane);
    }
    one.save(source, lane);
    other.save(source, other_lane);
  }
}

HWY_INLINE Vector from_one_to_two(Bits bits) {
  const Doubles d;
  return hn::Or(hn::BitCast(d, hn::ShiftRight<12>(bits)), all(1.0));
}

HWY_INLINE Vector uniform(Bits bits) { return hn::Sub(all(2.0), from_one_to_two(bits)); }

// A polynomial is a chain of steps that each wait for the last. So several vectors go through it
// side by side, which Highway's own Log, Sin and Cos cannot do.
constexpr std::size_t abreast = HWY_TARGET <= HWY_AVX3 ? 4 : 2;
using Several = std::array<Vector, abreast>;

// In one expression: with GCC, std::array cannot default-construct NEON's vectors.
template <class Make, std::size_t... Index>
HWY_INLINE Several each(Make make, std::index_sequence<Index...> /*indices*/) {
  return {make(Index)...};
}

template <class Make>
HWY_INLINE Several each(Make make) {
  return each(make, std::make_index_sequence<abreast>());
}

// The terms of an odd or an even series from x^Power to x^Last, over x^Power.
template <double (*Coefficient)(int), int Power, int Last>
HWY_INLINE Several series(const Several& x_squared) {
  constexpr double coefficient = Coefficient(Power);
  if constexpr (Power == Last) {
    return each([&](std::size_t) HWY_ATTR { return all(coefficient); });
  } else {
    const Several rest = series<Coefficient, Power + 2, Last>(x_squared);
    return each([&](std::size_t i)
                    HWY_ATTR { return hn::MulAdd(rest[i], x_squared[i], all(coefficient)); });
  }
}

constexpr double of_sine_or_cosine(int power) {
  return power < 2 ? 1 : -of_sine_or_cosine(power - 2) / (power * (power - 1));
}

// log((1 + z)/(1 - z)) = 2 artanh z
constexpr double of_logarithm(int power) { return 2.0 / power; }

// With u = 2^k m and m between √½ and √2, z = (m - 1)/(m + 1) is below 0.172, and the series is
// exact to rounding by z^19.
HWY_INLINE void to_squared_lengths(Vector scale, Row& values, std::size_t lane) {
  const Words words;
  constexpr auto root_half = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  const auto shifted = [&](std::size_t i) HWY_ATTR {
    return hn::Add(hn::BitCast(words, load(values, lane + i * vector_width())),
                   hn::Set(words, one - root_half));
  };
  // Beside 2^52, the exponent's field reads as a whole number.
  const Several k = each([&](std::size_t i) HWY_ATTR {
    return hn::Sub(hn::Or(hn::BitCast(Doubles(), hn::ShiftRight<52>(shifted(i))), all(0x1p52)),
                   all(0x1p52 + 1023));
  });
  const Several z = each([&](std::size_t i) HWY_ATTR {
    const Vector m = hn::BitCast(
        Doubles(),
        hn::Add(hn::And(shifted(i), hn::Set(words, (1ULL << 52) - 1)), hn::Set(words, root_half)));
    return hn::Div(hn::Sub(m, all(1)), hn::Add(m, all(1)));
  });
  const Several sum = series<of_logarithm, 1, 19>(
      each([&](std::size_t i) HWY_ATTR { return hn::Mul(z[i], z[i]); }));
  each([&](std::size_t i) HWY_ATTR {
    const Vector squared =
        hn::Mul(scale, hn::MulAdd(k[i], all(std::numbers::ln2), hn::Mul(z[i], sum[i])));
    store(squared, values, lane + i * vector_width());
    return squared;
  });
}

// Within ±45°, the series are exact to rounding by x^15 and x^16.
HWY_INLINE void to_points(Row& x, Row& y, std::size_t lane) {
  const Words words;
  const auto bits = [&](std::size_t i)
                        HWY_ATTR { return hn::BitCast(words, load(y, lane + i * vector_width())); };
  const Several length =
      each([&](std::size_t i) HWY_ATTR { return hn::Sqrt(load(x, lane + i * vector_width())); });
  const Several angle = each([&](std::size_t i) HWY_ATTR {
    return hn::Mul(hn::Sub(from_one_to_two(bits(i)), all(1.5)), all(std::numbers::pi / 2));
  });
  const Several squared = each([&](std::size_t i) HWY_ATTR { return hn::Mul(angle[i], angle[i]); });
  const Several cosine = series<of_sine_or_cosine, 0, 16>(squared);
  const Several sine = series<of_sine_or_cosine, 1, 15>(squared);
  each([&](std::size_t i) HWY_ATTR {
    const Vector mirror = hn::BitCast(Doubles(), hn::ShiftLeft<63>(bits(i)));
    const Vector along = hn::Mul(hn::Xor(length[i], mirror), cosine[i]);
    const Vector across = hn::Mul(hn::Mul(length[i], angle[i]), sine[i]);
    const auto swap = hn::RebindMask(Doubles(), hn::TestBit(bits(i), hn::Set(words, 2)));
    store(hn::IfThenElse(swap, across, along), x, lane + i * vector_width());
    store(hn::IfThenElse(swap, along, across), y, lane + i * vector_width());
    return along;
  });
}

// Short loops overlap in the processor better than one long one.
void to_normals(double deviation, std::size_t rows, Tile& x, Tile& y) {
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += abreast * vector_width()) {
      to_squared_lengths(all(-2 * deviation * deviation), x[row], lane);
    }
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += abreast * vector_width()) {
      to_points(x[row], y[row], lane);
    }
  }
}

void draw_normals(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y) {
  for_each_vector(source, rows,
                  [&](VectorGenerator& generator, std::size_t row, std::size_t lane) HWY_ATTR {
                    store(uniform(generator.next()), x[row], lane);
                    store(hn::BitCast(Doubles(), generator.next()), y[row], lane);
                  });
  HWY_NAMESPACE::to_normals(deviation, rows, x, y);
}

void draw_uniforms(LaneGenerators& source, std::size_t rows, Tile& values) {
  for_each_vector(source, rows,
                  [&](VectorGenerator& generator, std::size_t row, std::size_t lane)
                      HWY_ATTR { store(uniform(generator.next()), values[row], lane); });
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(draw_normals);
HWY_EXPORT(draw_uniforms);
HWY_EXPORT(to_normals);

void to_normals(double deviation, std::size_t rows, Tile& x, Tile& y) {
  HWY_DYNAMIC_DISPATCH(to_normals)(deviation, rows, x, y);
}

void draw_normals(LaneGenerators& source, double deviation, std::size_t rows, Tile& x, Tile& y) {
  HWY_DYNAMIC_DISPATCH(draw_normals)(source, deviation, rows, x, y);
}

void draw_uniforms(LaneGenerators& source, std::size_t rows, Tile& values) {
  HWY_DYNAMIC_DISPATCH(draw_uniforms)(source, rows, values);
}

}  // namespace reachlab::sim
#endif
