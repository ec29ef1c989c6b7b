// Sums over lanes for each trial.
#include <numbers>

#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/curve_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/abreast-inl.hpp"
#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

// In degrees, as a polynomial in t², up to tan 22.5°. It is exact to rounding.
inline constexpr auto arctangent_over_t =
    economized<11>([](int n) { return (n % 2 == 0 ? 180 : -180) / std::numbers::pi / (2 * n + 1); },
                   3 - 2 * std::numbers::sqrt2);

// The rows of a slab stay in the first-level cache through all its passes.
constexpr std::size_t slab_rows = 8;
using Slab = std::array<Row, slab_rows>;

// A direction is `base` + atan t, in degrees.
struct SplitAngle {
  Vector base, t;
};

// Mirrored into the first eighth of the circle, a point is within 22.5° of 0° or of 45°.
HWY_INLINE SplitAngle split_angle(Point point) {
  const Vector shorter = hn::Min(hn::Abs(point.x), hn::Abs(point.y));
  const Vector longer = hn::Max(hn::Max(hn::Abs(point.x), hn::Abs(point.y)), all(1e-300));
  const Vector turned = one_if(hn::Gt(shorter, hn::Mul(longer, all(std::numbers::sqrt2 - 1))));
  SplitAngle angle{hn::Mul(turned, all(45)), hn::NegMulAdd(turned, longer, shorter)};
  const auto mirror = [&](hn::Mask<Doubles> where, double twice_the_axis) HWY_ATTR {
    angle = {hn::IfThenElse(where, hn::Sub(all(twice_the_axis), angle.base), angle.base),
             hn::IfThenElse(where, hn::Neg(angle.t), angle.t)};
  };
  mirror(hn::Gt(hn::Abs(point.y), hn::Abs(point.x)), 90);
  mirror(hn::Lt(point.x, all(0)), 180);
  const Vector sign = hn::And(point.y, hn::SignBit(Doubles()));
  return {hn::Xor(angle.base, sign),
          hn::Div(hn::Xor(angle.t, sign), hn::MulAdd(turned, shorter, longer))};
}

HWY_INLINE void add_arctangents(const Slab& tangents, std::size_t rows, Slab& angles) {
  constexpr std::size_t abreast = 4;
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += abreast * vector_width()) {
      const auto t = each<abreast>(
          [&](std::size_t i) HWY_ATTR { return load(tangents[row], lane + i * vector_width()); });
      const auto sum = polynomial<arctangent_over_t>(
          Doubles(), each<abreast>([&](std::size_t i) HWY_ATTR { return hn::Mul(t[i], t[i]); }));
      for_each<abreast>([&](std::size_t i) HWY_ATTR {
        const std::size_t at = lane + i * vector_width();
        store(hn::MulAdd(t[i], sum[i], load(angles[row], at)), angles[row], at);
      });
    }
  }
}

// Plain means one target, at 0°, and no motor noise.
template <class Shown, bool Plain>
HWY_INLINE Point hand_from_target(const Rule& rule, std::size_t position, std::size_t row,
                                  Batch& batch, std::size_t lane) {
  Point hand{hn::Add(load(batch.output_x[row], lane), load(batch.noise_x[row], lane)),
             hn::Add(load(batch.output_y[row], lane), load(batch.noise_y[row], lane))};
  if constexpr (Plain) {
    return hand;
  }
  if (rule.learner.motor_noise > 0) {
    hand = {hn::Add(hand.x, load(batch.motor_x[row], lane)),
            hn::Add(hand.y, load(batch.motor_y[row], lane))};
  }
  const Point target =
      Shown(rule, batch.targets.data(), batch.targets.size(), position, batch.position[row], lane)
          .target();
  return {hn::MulAdd(hand.x, target.x, hn::Mul(hand.y, target.y)),
          hn::NegMulAdd(hand.x, target.y, hn::Mul(hand.y, target.x))};
}

template <class Shown, bool Plain>
HWY_INLINE void split_hand_angles(const Rule& rule, std::size_t position, std::size_t first,
                                  std::size_t rows, Batch& batch, Slab& bases, Slab& tangents) {
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      const SplitAngle angle =
          split_angle(hand_from_target<Shown, Plain>(rule, position, first + row, batch, lane));
      store(angle.base, bases[row], lane);
      store(angle.t, tangents[row], lane);
    }
    position = position + 1 == batch.targets.size() ? 0 : position + 1;
  }
}

// A sum over the lanes adds in one order on every instruction set: lanes eight apart, and then
// neighbours among those eight parts.
constexpr std::size_t parts = 8;
constexpr std::size_t sums_a_row = 2 * CurveSums::fields + 1;

// Of a·b, or of a alone.
template <bool Product>
HWY_INLINE void sum_in_parts(const Row& a, const Row& b, double* to) {
  for (std::size_t first = 0; first < parts; first += vector_width()) {
    Vector sum = Product ? hn::Mul(load(a, first), load(b, first)) : load(a, first);
    for (std::size_t lane = first + parts; lane < lanes; lane += parts) {
      sum = Product ? hn::MulAdd(load(a, lane), load(b, lane), sum) : hn::Add(sum, load(a, lane));
    }
    hn::Store(sum, Doubles(), to + first);
  }
}

// The sums of every `Count` neighbours, among the values of as many vectors.
template <std::size_t Count>
HWY_INLINE Vector sums_of_neighbours(const double* values) {
  if constexpr (Count == 1) {
    return hn::Load(Doubles(), values);
  } else {
    const Vector first = sums_of_neighbours<Count / 2>(values);
    const Vector second = sums_of_neighbours<Count / 2>(values + Count / 2 * vector_width());
#if HWY_TARGET == HWY_SCALAR
    return hn::Add(first, second);
#else
    return hn::Add(hn::ConcatEven(Doubles(), second, first),
                   hn::ConcatOdd(Doubles(), second, first));
#endif
  }
}

// Only a block's last batch has idle lanes.
HWY_INLINE void silence_idle_lanes(const Row& live, Row& values) {
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    store(hn::IfThenElseZero(hn::Gt(load(live, lane), all(0)), load(values, lane)), values, lane);
  }
}

// Its rows are those from `first` on, one for each point of the curve.
HWY_INLINE void add_slab(Batch& batch, std::size_t first, Slab& angles,
                         std::span<CurveSums> curve) {
  constexpr std::size_t fields = CurveSums::fields;
  const std::array<Row*, fields> rows{&batch.error[first], &batch.noiseless_error[first],
                                      &batch.reward[first], angles.data()};
  for (std::size_t row = 0; batch.live.back() == 0 && row < curve.size(); ++row) {
    for (Row* const field : rows) {
      silence_idle_lanes(batch.live, field[row]);
    }
  }
  alignas(64) std::array<double, slab_rows * sums_a_row * parts> sums;
  for (std::size_t row = 0; row < curve.size(); ++row) {
    double* const to = &sums[row * sums_a_row * parts];
    for_each<fields>([&](std::size_t field) HWY_ATTR {
      const Row& values = rows[field][row];
      sum_in_parts<false>(values, values, to + field * parts);
      sum_in_parts<true>(values, values, to + (fields + field) * parts);
    });
    sum_in_parts<true>(first + row == 0 ? batch.previous_error : batch.error[first + row - 1],
                       batch.error[first + row], to + 2 * fields * parts);
  }
  std::fill(sums.begin() + static_cast<std::ptrdiff_t>(curve.size() * sums_a_row * parts),
            sums.end(), 0);
  for (std::size_t at = 0; at < slab_rows * sums_a_row; at += vector_width()) {
    hn::Store(sums_of_neighbours<parts>(&sums[at * parts]), Doubles(), &sums[at]);
  }
  for (std::size_t row = 0; row < curve.size(); ++row) {
    const double* const from = &sums[row * sums_a_row];
    for (std::size_t field = 0; field < fields; ++field) {
      curve[row].values[field] += from[field];
      curve[row].squares[field] += from[fields + field];
    }
    curve[row].error_times_previous += from[2 * fields];
  }
}

HWY_FLATTEN void add_to_curve(const Rule& rule, std::size_t position, Batch& batch,
                              std::span<CurveSums> curve) {
  const bool plain =
      rule.directions.size() == 1 && rule.directions[0] == 1.0 && rule.learner.motor_noise == 0;
  for (std::size_t first = 0; first < curve.size(); first += slab_rows) {
    const std::size_t rows = std::min(slab_rows, curve.size() - first);
    // Short loops overlap in the processor better than one long one.
    Slab angles;
    Slab tangents;
    if (rule.mixed()) {
      split_hand_angles<EachShown, false>(rule, 0, first, rows, batch, angles, tangents);
    } else if (plain) {
      split_hand_angles<OneShown, true>(rule, 0, first, rows, batch, angles, tangents);
    } else {
      split_hand_angles<OneShown, false>(rule, (position + first) % batch.targets.size(), first,
                                         rows, batch, angles, tangents);
    }
    add_arctangents(tangents, rows, angles);
    add_slab(batch, first, angles, curve.subspan(first, rows));
  }
  if (!curve.empty()) {
    batch.previous_error = batch.error[curve.size() - 1];
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(add_to_curve);

void add_to_curve(const Rule& rule, std::size_t position, Batch& batch,
                  std::span<CurveSums> curve) {
  HWY_DYNAMIC_DISPATCH(add_to_curve)(rule, position, batch, curve);
}

}  // namespace reachlab::sim
#endif
