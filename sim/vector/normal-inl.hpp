// Box and Muller's method, from the halves of one random word to two normals. It works in single
// precision, which has twice the lanes and needs half the terms.
#if defined(REACHLAB_SIM_VECTOR_NORMAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_NORMAL_INL
#undef REACHLAB_SIM_VECTOR_NORMAL_INL
#else
#define REACHLAB_SIM_VECTOR_NORMAL_INL
#endif

#include <numbers>

#include "vector/ops-inl.hpp"
#include "vector/polynomial.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

using Floats = Tag<float>;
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
HWY_INLINE Singles squared_length(Half upper) {
  constexpr auto top = std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> * 0x1p31F);
  const auto natural = hn::BitCast(Naturals(), upper);
  const Half halved = hn::BitCast(Halves(), hn::ShiftRight<1>(natural));
  Half k = hn::ShiftRight<23>(halves(top) - hn::BitCast(Halves(), hn::ConvertTo(Floats(), halved)));
#if HWY_TARGET > HWY_AVX2
  k = hn::And(k, halves(31));  // no shift may reach 32, even for a half too coarse to be used
#endif
  const auto shifted = hn::Shl(natural, hn::BitCast(Naturals(), k));
  const Singles above_one = hn::ConvertTo(Floats(), hn::BitCast(Halves(), shifted));
  const Singles z = above_one / (above_one + singles(0x1p33));
  return hn::MulAdd(z, polynomial<log_over_z, float>(z * z),
                    hn::ConvertTo(Floats(), k) * singles(2 * std::numbers::ln2));
}

// As a signed number, a turn picks an angle within 90° of the x axis. Its lowest bit mirrors the
// point through the origin.
HWY_INLINE Point<float> point_at(Singles length, Half turn) {
  const Singles angle = hn::ConvertTo(Floats(), turn) * singles(0x1p-31 * right_angle);
  const Singles squared = angle * angle;
  const Singles mirrored = hn::Xor(length, hn::BitCast(Floats(), hn::ShiftLeft<31>(turn)));
  return {mirrored * polynomial<cosine, float>(squared),
          mirrored * angle * polynomial<sine_over_angle, float>(squared)};
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
