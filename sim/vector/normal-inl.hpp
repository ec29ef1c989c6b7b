// Box and Muller's method, from the halves of one random word to two normals. It works in single
// precision, which has twice the lanes and needs half the terms.
#if defined(REACHLAB_SIM_VECTOR_NORMAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_NORMAL_INL
#undef REACHLAB_SIM_VECTOR_NORMAL_INL
#else
#define REACHLAB_SIM_VECTOR_NORMAL_INL
#endif

#include <numbers>

#include "vector/abreast-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

using Floats = hn::CappedTag<float, 16>;
using Singles = hn::Vec<Floats>;
using Halves = hn::RebindToSigned<Floats>;
using Half = hn::Vec<Halves>;
using Naturals = hn::RebindToUnsigned<Floats>;

HWY_INLINE Singles singles(double value) { return hn::Set(Floats(), static_cast<float>(value)); }
HWY_INLINE Half halves(std::int32_t value) { return hn::Set(Halves(), value); }

constexpr double of_sine_or_cosine(int power) {
  return power < 2 ? 1 : -of_sine_or_cosine(power - 2) / (power * (power - 1));
}

// Each is a polynomial in the square, and exact to a float's rounding.
inline constexpr double right_angle = std::numbers::pi / 2;
inline constexpr auto cosine =
    economized<5>([](int n) { return of_sine_or_cosine(2 * n); }, right_angle* right_angle);
inline constexpr auto sine_over_angle =
    economized<5>([](int n) { return of_sine_or_cosine(2 * n + 1); }, right_angle* right_angle);
// -2 log m over z, where z = (m - 1)/(m + 1) and m is between √½ and √2.
inline constexpr auto log_over_z =
    economized<4>([](int n) { return -4.0 / (2 * n + 1); }, 17 - 12 * std::numbers::sqrt2);

// -2 log u, for u = upper/2³² = m/2^k. Shifted up by k and read as a signed number, the bits are
// 2³² (m - 1). So no digits are lost where u is near 1 and the noise is short.
template <std::size_t Count>
HWY_INLINE std::array<Singles, Count> squared_lengths(const std::array<Half, Count>& upper) {
  constexpr auto top = std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> * 0x1p31F);
  const auto k = each<Count>([&](std::size_t i) HWY_ATTR {
    const Half halved = hn::BitCast(Halves(), hn::ShiftRight<1>(hn::BitCast(Naturals(), upper[i])));
    const Half bits = hn::BitCast(Halves(), hn::ConvertTo(Floats(), halved));
    // No shift may reach 32, even for an upper half that is too coarse to be used.
    return hn::And(hn::ShiftRight<23>(hn::Sub(halves(top), bits)), halves(31));
  });
  const auto z = each<Count>([&](std::size_t i) HWY_ATTR {
    const auto shifted = hn::Shl(hn::BitCast(Naturals(), upper[i]), hn::BitCast(Naturals(), k[i]));
    const Singles above_one = hn::ConvertTo(Floats(), hn::BitCast(Halves(), shifted));
    return hn::Div(above_one, hn::Add(above_one, singles(0x1p33)));
  });
  const auto sum = polynomial<log_over_z>(
      Floats(), each<Count>([&](std::size_t i) HWY_ATTR { return hn::Mul(z[i], z[i]); }));
  return each<Count>([&](std::size_t i) HWY_ATTR {
    return hn::MulAdd(z[i], sum[i],
                      hn::Mul(hn::ConvertTo(Floats(), k[i]), singles(2 * std::numbers::ln2)));
  });
}

struct SinglePoint {
  Singles x, y;
};

// As a signed number, a turn picks an angle within 90° of the x axis. Its lowest bit mirrors the
// point through the origin.
template <std::size_t Count>
HWY_INLINE std::array<SinglePoint, Count> points(const std::array<Singles, Count>& lengths,
                                                 const std::array<Half, Count>& turns) {
  const auto angle = each<Count>([&](std::size_t i) HWY_ATTR {
    return hn::Mul(hn::ConvertTo(Floats(), turns[i]), singles(0x1p-31 * right_angle));
  });
  const auto squared =
      each<Count>([&](std::size_t i) HWY_ATTR { return hn::Mul(angle[i], angle[i]); });
  const auto along = polynomial<cosine>(Floats(), squared);
  const auto across = polynomial<sine_over_angle>(Floats(), squared);
  return each<Count>([&](std::size_t i) HWY_ATTR {
    const Singles length = hn::Xor(lengths[i], hn::BitCast(Floats(), hn::ShiftLeft<31>(turns[i])));
    return SinglePoint{hn::Mul(length, along[i]), hn::Mul(hn::Mul(length, angle[i]), across[i])};
  });
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
