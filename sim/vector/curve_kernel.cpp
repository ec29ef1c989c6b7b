// Sums over lanes for each trial.
#include <limits>
#include <numbers>

#include "vector/batch.hpp"
#include "vector/polynomial.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/curve_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/abreast-inl.hpp"
#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

// In degrees, as a polynomial in t², up to tan 22.5°. It is exact to rounding.
template <class Real>
inline constexpr auto arctangent_over_t =
    economized < std::is_same_v<Real, float>
        ? 5
        : 11 > ([](int n) { return (n % 2 == 0 ? 180 : -180) / std::numbers::pi / (2 * n + 1); },
                3 - 2 * std::numbers::sqrt2);

// In degrees. Mirrored into the first eighth of the circle, a point is within 22.5° of 0° or of
// 45°.
template <class Real>
HWY_INLINE Vec<Real> angle_of(Point<Real> point) {
  const Vec<Real> x = hn::Abs(point.x);
  const Vec<Real> y = hn::Abs(point.y);
  const Vec<Real> shorter = hn::Min(x, y);
  const Vec<Real> longer = hn::Max(hn::Max(x, y), all<Real>(std::numeric_limits<Real>::min()));
  const Vec<Real> turned = one_if<Real>(shorter > longer * all<Real>(std::numbers::sqrt2 - 1));
  const Vec<Real> t = hn::NegMulAdd(turned, longer, shorter) / hn::MulAdd(turned, shorter, longer);
  const Vec<Real> ratio = polynomial<arctangent_over_t<Real>, Real>(t * t);
  Vec<Real> angle = hn::MulAdd(t, ratio, turned * all<Real>(45));
  angle = hn::IfThenElse(y > x, all<Real>(90) - angle, angle);
  angle = hn::IfThenElse(point.x < all<Real>(0), all<Real>(180) - angle, angle);
  return hn::CopySign(angle, point.y);
}

template <class Real, template <class> class Shown>
HWY_INLINE void find_hand_angles(const Rule& rule, std::size_t position, std::size_t rows,
                                 Batch<Real>& batch, Tile<Real>& angles) {
  const bool has_motor_noise = rule.learner.motor_noise > 0;
  const std::span targets(batch.targets);
  const Real* const xs = batch.tables.direction_x.data();
  const Real* const ys = batch.tables.direction_y.data();
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += width<Real>) {
      Point<Real> hand = load(batch.output[row], lane) + load(batch.noise[row], lane);
      if (has_motor_noise) {
        hand = hand + load(batch.motor_noise[row], lane);
      }
      const Shown<Real> shown(targets, position, batch.position[row], lane);
      const Point<Real> target{shown.pick(xs), shown.pick(ys)};
      store(angle_of<Real>({hand.dot(target), hn::NegMulAdd(hand.x, target.y, hand.y * target.x)}),
            angles[row], lane);
    }
    position = position + 1 == targets.size() ? 0 : position + 1;
  }
}

// A sum over the lanes adds in one order on every instruction set: lanes eight apart, and then
// neighbours among those eight parts.
constexpr std::size_t parts = 8;
template <class Real>
using PartTag = hn::CappedTag<Real, parts>;

// The sums of every `Count` neighbours, among the values of as many vectors.
template <std::size_t Count, class Real>
HWY_INLINE hn::Vec<PartTag<Real>> sums_of_neighbours(const Real* values) {
  const PartTag<Real> tag;
  if constexpr (Count == 1) {
    return hn::Load(tag, values);
  } else {
    const auto first = sums_of_neighbours<Count / 2>(values);
    const auto second = sums_of_neighbours<Count / 2>(values + Count / 2 * hn::Lanes(tag));
#if HWY_TARGET == HWY_SCALAR
    return first + second;
#else
    return hn::ConcatEven(tag, second, first) + hn::ConcatOdd(tag, second, first);
#endif
  }
}

// The lanes' values are summed less the first lane's, so that a small spread keeps its digits.
// This gives the parts of Σ a and of Σ a·b.
template <class Real>
HWY_INLINE void sum_in_parts(const Lanes<Real>& a, const Lanes<Real>& b, Real* sums,
                             Real* products) {
  const PartTag<Real> tag;
  for (std::size_t first = 0; first < parts; first += hn::Lanes(tag)) {
    auto sum = hn::Zero(tag);
    auto product = hn::Zero(tag);
    for (std::size_t lane = first; lane < lanes; lane += parts) {
      const auto excess = hn::Load(tag, &a[lane]) - hn::Set(tag, a[0]);
      sum = sum + excess;
      product = hn::MulAdd(excess, hn::Load(tag, &b[lane]) - hn::Set(tag, b[0]), product);
    }
    hn::Store(sum, tag, sums + first);
    hn::Store(product, tag, products + first);
  }
}

template <class Real>
HWY_INLINE void add_rows(Batch<Real>& batch, Tile<Real>& angles, std::span<CurveSums> curve) {
  constexpr std::size_t fields = CurveSums::fields;
  const std::array<Tile<Real>*, fields> tiles{&batch.error, &batch.noiseless_error, &batch.reward,
                                              &angles};
  // Only a block's last batch has idle lanes. As copies of the first they add nothing.
  const auto runs = static_cast<std::size_t>(
      std::find(batch.taken.begin(), batch.taken.end(), Real{0}) - batch.taken.begin());
  for (std::size_t i = 0; runs < lanes && i < fields * curve.size(); ++i) {
    Lanes<Real>& values = (*tiles[i % fields])[i / fields];
    std::fill(values.begin() + runs, values.end(), values[0]);
  }
  const auto count = static_cast<double>(runs);
  const auto previous = [&](std::size_t row) -> const Lanes<Real>& {
    return row == 0 ? batch.previous_error : batch.error[row - 1];
  };

  constexpr std::size_t sums_a_row = 2 * fields + 2;
  static_assert(tile_rows * sums_a_row % parts == 0);
  alignas(64) std::array<Real, tile_rows * sums_a_row * parts> sums;
  for (std::size_t row = 0; row < curve.size(); ++row) {
    Real* const to = &sums[row * sums_a_row * parts];
    for_each<fields>([&](std::size_t field) HWY_ATTR {
      const Lanes<Real>& values = (*tiles[field])[row];
      sum_in_parts(values, values, to + field * parts, to + (fields + field) * parts);
    });
    sum_in_parts(previous(row), batch.error[row], to + 2 * fields * parts,
                 to + (2 * fields + 1) * parts);
  }
  std::fill(sums.begin() + static_cast<std::ptrdiff_t>(curve.size() * sums_a_row * parts),
            sums.end(), 0);
  for (std::size_t at = 0; at < tile_rows * sums_a_row; at += hn::Lanes(PartTag<Real>())) {
    hn::Store(sums_of_neighbours<parts>(&sums[at * parts]), PartTag<Real>(), &sums[at]);
  }
  for (std::size_t row = 0; row < curve.size(); ++row) {
    const Real* const from = &sums[row * sums_a_row];
    const auto first = each<fields>(
        [&](std::size_t field) { return static_cast<double>((*tiles[field])[row][0]); });
    CurveSums added;
    for (std::size_t field = 0; field < fields; ++field) {
      added.values[field] = from[field] + count * first[field];
      added.squares[field] =
          from[fields + field] + first[field] * (from[field] + added.values[field]);
    }
    added.error_times_previous = from[2 * fields + 1] + first[CurveSums::error] * from[2 * fields] +
                                 previous(row)[0] * added.values[CurveSums::error];
    curve[row] += added;
  }
}

template <class Real>
HWY_INLINE void add_tile(const Rule& rule, std::size_t position, Batch<Real>& batch,
                         std::span<CurveSums> curve) {
  if (curve.empty()) {
    return;
  }
  Tile<Real> angles;
  if (rule.mixed()) {
    find_hand_angles<Real, EachShown>(rule, position, curve.size(), batch, angles);
  } else {
    find_hand_angles<Real, OneShown>(rule, position, curve.size(), batch, angles);
  }
  add_rows(batch, angles, curve);
  batch.previous_error = batch.error[curve.size() - 1];
}

HWY_FLATTEN void add_singles(const Rule& rule, std::size_t position, Batch<float>& batch,
                             std::span<CurveSums> curve) {
  add_tile(rule, position, batch, curve);
}

HWY_FLATTEN void add_doubles(const Rule& rule, std::size_t position, Batch<double>& batch,
                             std::span<CurveSums> curve) {
  add_tile(rule, position, batch, curve);
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(add_singles);
HWY_EXPORT(add_doubles);

void add_to_curve(const Rule& rule, std::size_t position, Batch<float>& batch,
                  std::span<CurveSums> curve) {
  HWY_DYNAMIC_DISPATCH(add_singles)(rule, position, batch, curve);
}

void add_to_curve(const Rule& rule, std::size_t position, Batch<double>& batch,
                  std::span<CurveSums> curve) {
  HWY_DYNAMIC_DISPATCH(add_doubles)(rule, position, batch, curve);
}

}  // namespace reachlab::sim
#endif
