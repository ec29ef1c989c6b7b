// Sums over lanes for each trial.
#include <numbers>

#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/curve_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

// Highway 1.0 has no Atan2.
HWY_INLINE Vector degrees_of(Vector x, Vector y) {
  const Vector width = hn::Abs(x);
  const Vector height = hn::Abs(y);
  const Vector slope =
      hn::Div(hn::Min(width, height), hn::Max(hn::Max(width, height), all(1e-300)));
  Vector angle = hn::Mul(hn::Atan(Doubles(), slope), all(180 / std::numbers::pi));
  angle = hn::IfThenElse(hn::Gt(height, width), hn::Sub(all(90), angle), angle);
  return hn::CopySign(hn::IfThenElse(hn::Lt(x, all(0)), hn::Sub(all(180), angle), angle), y);
}

// Σ a·b over the lanes, or Σ a without b. It adds in one order on AVX2 and on AVX-512: lanes eight
// apart, then four apart, and then those four sums.
template <bool Product>
HWY_INLINE double sum_over_lanes(const Row& a, const Row& b) {
  constexpr std::size_t group = 8;
  Row partial;
  for (std::size_t first = 0; first < group; first += vector_width()) {
    Vector sum = Product ? hn::Mul(load(a, first), load(b, first)) : load(a, first);
    for (std::size_t lane = first + group; lane < lanes; lane += group) {
      sum = Product ? hn::MulAdd(load(a, lane), load(b, lane), sum) : hn::Add(sum, load(a, lane));
    }
    store(sum, partial, first);
  }
  const hn::CappedTag<double, 4> quarter;
  auto folded = hn::Load(quarter, partial.data());
  for (std::size_t lane = hn::Lanes(quarter); lane < group; lane += hn::Lanes(quarter)) {
    folded = hn::Add(folded, hn::Load(quarter, &partial[lane]));
  }
  return hn::GetLane(hn::SumOfLanes(quarter, folded));
}

// Only a block's last batch has idle lanes.
HWY_INLINE void silence_idle_lanes(const Row& live, Row& values) {
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    store(hn::IfThenElseZero(hn::Gt(load(live, lane), all(0)), load(values, lane)), values, lane);
  }
}

template <class Shown>
HWY_INLINE void hand_angles(const Rule& rule, std::size_t position, std::size_t row, Batch& batch,
                            Row& angles) {
  // The goal is the target turned back by the last rotation.
  const Vector2 turn = rule.rotation;
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    const Point goal =
        Shown(rule, batch.targets.data(), batch.targets.size(), position, batch.position[row], lane)
            .goal();
    const Point target{hn::NegMulAdd(goal.y, all(turn.imag()), hn::Mul(goal.x, all(turn.real()))),
                       hn::MulAdd(goal.y, all(turn.real()), hn::Mul(goal.x, all(turn.imag())))};
    const Vector x =
        hn::Add(hn::Add(load(batch.output_x[row], lane), load(batch.noise_x[row], lane)),
                load(batch.motor_x[row], lane));
    const Vector y =
        hn::Add(hn::Add(load(batch.output_y[row], lane), load(batch.noise_y[row], lane)),
                load(batch.motor_y[row], lane));
    store(degrees_of(hn::MulAdd(x, target.x, hn::Mul(y, target.y)),
                     hn::NegMulAdd(x, target.y, hn::Mul(y, target.x))),
          angles, lane);
  }
}

void add_to_curve(const Rule& rule, std::size_t position, Batch& batch,
                  std::span<CurveSums> curve) {
  Tile angles;
  for (std::size_t row = 0; row < curve.size(); ++row) {
    if (rule.mixed()) {
      hand_angles<EachShown>(rule, 0, row, batch, angles[row]);
    } else {
      hand_angles<OneShown>(rule, position, row, batch, angles[row]);
      position = position + 1 == batch.targets.size() ? 0 : position + 1;
    }
  }
  const std::array<Tile*, CurveSums::fields> fields{&batch.error, &batch.noiseless_error,
                                                    &batch.reward, &angles};
  for (std::size_t row = 0; row < curve.size(); ++row) {
    for (std::size_t field = 0; field < fields.size(); ++field) {
      Row& values = (*fields[field])[row];
      if (batch.live.back() == 0) {
        silence_idle_lanes(batch.live, values);
      }
      curve[row].values[field] += sum_over_lanes<false>(values, values);
      curve[row].squares[field] += sum_over_lanes<true>(values, values);
    }
    curve[row].error_times_previous += sum_over_lanes<true>(
        row == 0 ? batch.previous_error : batch.error[row - 1], batch.error[row]);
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
