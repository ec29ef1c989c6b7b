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

// Adds in one order on every instruction set: lanes eight apart first, then those eight sums.
template <class Term>
HWY_INLINE double sum_over_lanes(const Row& counted, Term term) {
  constexpr std::size_t group = 8;
  Row partial;
  for (std::size_t first = 0; first < group; first += vector_width()) {
    Vector sum = all(0);
    for (std::size_t lane = first; lane < lanes; lane += group) {
      sum = hn::Add(sum, hn::IfThenElseZero(hn::Gt(load(counted, lane), all(0)), term(lane)));
    }
    store(sum, partial, first);
  }
  return ((partial[0] + partial[1]) + (partial[2] + partial[3])) +
         ((partial[4] + partial[5]) + (partial[6] + partial[7]));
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
  for (std::size_t row = 0; row < curve.size(); ++row) {
    Row angles;
    if (rule.mixed()) {
      hand_angles<EachShown>(rule, 0, row, batch, angles);
    } else {
      hand_angles<OneShown>(rule, (position + row) % batch.targets.size(), row, batch, angles);
    }
    const std::array<const Row*, CurveSums::fields> fields{
        &batch.error[row], &batch.noiseless_error[row], &batch.reward[row], &angles};
    for (std::size_t field = 0; field < fields.size(); ++field) {
      const auto value = [&](std::size_t lane) HWY_ATTR { return load(*fields[field], lane); };
      curve[row].values[field] += sum_over_lanes(batch.live, value);
      curve[row].squares[field] += sum_over_lanes(
          batch.live, [&](std::size_t lane) HWY_ATTR { return hn::Mul(value(lane), value(lane)); });
    }
    const Row& previous = row == 0 ? batch.previous_error : batch.error[row - 1];
    curve[row].error_times_previous += sum_over_lanes(batch.live, [&](std::size_t lane) HWY_ATTR {
      return hn::Mul(load(previous, lane), load(batch.error[row], lane));
    });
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
