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

constexpr std::size_t angles_abreast = 4;

using Points = std::array<Point, angles_abreast>;

// In degrees. Mirrored into the first eighth of the circle, a point is within 22.5° of 0° or of
// 45°.
HWY_INLINE std::array<Vector, angles_abreast> directions(const Points& points) {
  const auto shorter = each<angles_abreast>(
      [&](std::size_t i) HWY_ATTR { return hn::Min(hn::Abs(points[i].x), hn::Abs(points[i].y)); });
  const auto longer = each<angles_abreast>([&](std::size_t i) HWY_ATTR {
    return hn::Max(hn::Max(hn::Abs(points[i].x), hn::Abs(points[i].y)), all(1e-300));
  });
  const auto turned = each<angles_abreast>([&](std::size_t i) HWY_ATTR {
    return one_if(hn::Gt(shorter[i], hn::Mul(longer[i], all(std::numbers::sqrt2 - 1))));
  });
  const auto t = each<angles_abreast>([&](std::size_t i) HWY_ATTR {
    return hn::Div(hn::NegMulAdd(turned[i], longer[i], shorter[i]),
                   hn::MulAdd(turned[i], shorter[i], longer[i]));
  });
  const auto sum = polynomial<arctangent_over_t>(
      Doubles(), each<angles_abreast>([&](std::size_t i) HWY_ATTR { return hn::Mul(t[i], t[i]); }));
  return each<angles_abreast>([&](std::size_t i) HWY_ATTR {
    const Point& point = points[i];
    Vector angle = hn::MulAdd(t[i], sum[i], hn::Mul(turned[i], all(45)));
    angle =
        hn::IfThenElse(hn::Gt(hn::Abs(point.y), hn::Abs(point.x)), hn::Sub(all(90), angle), angle);
    angle = hn::IfThenElse(hn::Lt(point.x, all(0)), hn::Sub(all(180), angle), angle);
    return hn::CopySignToAbs(angle, point.y);
  });
}

template <class Shown>
HWY_INLINE Point hand_from_target(const Rule& rule, std::size_t position, std::size_t row,
                                  Batch& batch, std::size_t lane) {
  const Point target =
      Shown(rule, batch.targets.data(), batch.targets.size(), position, batch.position[row], lane)
          .target();
  Point hand{hn::Add(load(batch.output_x[row], lane), load(batch.noise_x[row], lane)),
             hn::Add(load(batch.output_y[row], lane), load(batch.noise_y[row], lane))};
  if (rule.learner.motor_noise > 0) {
    hand = {hn::Add(hand.x, load(batch.motor_x[row], lane)),
            hn::Add(hand.y, load(batch.motor_y[row], lane))};
  }
  return {hn::MulAdd(hand.x, target.x, hn::Mul(hand.y, target.y)),
          hn::NegMulAdd(hand.x, target.y, hn::Mul(hand.y, target.x))};
}

template <class Shown>
HWY_INLINE void hand_angles(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch,
                            Tile& angles) {
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += angles_abreast * vector_width()) {
      const auto found = directions(each<angles_abreast>([&](std::size_t i) HWY_ATTR {
        return hand_from_target<Shown>(rule, position, row, batch, lane + i * vector_width());
      }));
      for_each<angles_abreast>(
          [&](std::size_t i) HWY_ATTR { store(found[i], angles[row], lane + i * vector_width()); });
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

HWY_INLINE void add_neighbours(double* values, std::size_t count) {
  for (std::size_t at = 0; at < count; at += 2 * vector_width()) {
    const Vector first = hn::Load(Doubles(), values + at);
    const Vector second = hn::Load(Doubles(), values + at + vector_width());
#if HWY_TARGET == HWY_SCALAR
    hn::Store(hn::Add(first, second), Doubles(), values + at / 2);
#else
    hn::Store(
        hn::Add(hn::ConcatEven(Doubles(), second, first), hn::ConcatOdd(Doubles(), second, first)),
        Doubles(), values + at / 2);
#endif
  }
}

// Only a block's last batch has idle lanes.
HWY_INLINE void silence_idle_lanes(const Row& live, Row& values) {
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    store(hn::IfThenElseZero(hn::Gt(load(live, lane), all(0)), load(values, lane)), values, lane);
  }
}

HWY_FLATTEN void add_to_curve(const Rule& rule, std::size_t position, Batch& batch,
                              std::span<CurveSums> curve) {
  Tile angles;
  if (rule.mixed()) {
    hand_angles<EachShown>(rule, 0, curve.size(), batch, angles);
  } else {
    hand_angles<OneShown>(rule, position, curve.size(), batch, angles);
  }
  constexpr std::size_t fields = CurveSums::fields;
  const std::array<Tile*, fields> tiles{&batch.error, &batch.noiseless_error, &batch.reward,
                                        &angles};
  for (std::size_t row = 0; batch.live.back() == 0 && row < curve.size(); ++row) {
    for (Tile* const tile : tiles) {
      silence_idle_lanes(batch.live, (*tile)[row]);
    }
  }
  alignas(64) std::array<double, tile_rows * sums_a_row * parts> sums;
  for (std::size_t row = 0; row < curve.size(); ++row) {
    double* const to = &sums[row * sums_a_row * parts];
    for_each<fields>([&](std::size_t field) HWY_ATTR {
      const Row& values = (*tiles[field])[row];
      sum_in_parts<false>(values, values, to + field * parts);
      sum_in_parts<true>(values, values, to + (fields + field) * parts);
    });
    sum_in_parts<true>(row == 0 ? batch.previous_error : batch.error[row - 1], batch.error[row],
                       to + 2 * fields * parts);
  }
  std::fill(sums.begin() + static_cast<std::ptrdiff_t>(curve.size() * sums_a_row * parts),
            sums.end(), 0);
  for (std::size_t count = sums.size(); count > tile_rows * sums_a_row; count /= 2) {
    add_neighbours(sums.data(), count);
  }
  for (std::size_t row = 0; row < curve.size(); ++row) {
    const double* const from = &sums[row * sums_a_row];
    for (std::size_t field = 0; field < fields; ++field) {
      curve[row].values[field] += from[field];
      curve[row].squares[field] += from[fields + field];
    }
    curve[row].error_times_previous += from[2 * fields];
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
