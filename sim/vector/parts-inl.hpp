// The optional parts of a trial, each for one vector of lanes. stepwise_engine.cpp and
// models/reward.cpp are their literal forms. `live` is 1 in the lanes that take the trial, else 0.
#if defined(REACHLAB_SIM_VECTOR_PARTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_PARTS_INL
#undef REACHLAB_SIM_VECTOR_PARTS_INL
#else
#define REACHLAB_SIM_VECTOR_PARTS_INL
#endif

#include <reachlab/sim/measures.hpp>
#include <utility>

#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

template <class Action>
HWY_INLINE void for_each_true(hn::Mask<Doubles> mask, std::size_t lane, Action action) {
  if (HWY_LIKELY(hn::AllFalse(Doubles(), mask))) {
    return;
  }
  Row flags;
  store(one_if(mask), flags, lane);
  for (std::size_t each = lane; each < lane + vector_width(); ++each) {
    if (flags[each] != 0) {
      action(each);
    }
  }
}

HWY_INLINE Vector squared_miss(Point goal, Point hand, TargetShape shape) {
  if (shape == TargetShape::wedge) {
    const Vector length = hn::Max(hn::Sqrt(norm(hand.x, hand.y)), all(1e-300));
    hand = {hn::Div(hand.x, length), hn::Div(hand.y, length)};
  }
  return norm(hn::Sub(goal.x, hand.x), hn::Sub(goal.y, hand.y));
}

HWY_INLINE Point turned_goal(Point goal, const RampLanes& ramp, std::size_t lane) {
  const Vector x = load(ramp.turn_x, lane);
  const Vector y = load(ramp.turn_y, lane);
  return {hn::NegMulAdd(goal.y, y, hn::Mul(goal.x, x)), hn::MulAdd(goal.y, x, hn::Mul(goal.x, y))};
}

/// What multiplies the noise in the update.
template <class Shown>
HWY_INLINE Vector learning_signal(const Learner& learner, const Shown& shown, Vector reward,
                                  Vector live, Batch& batch, std::size_t lane) {
  const Vector signal = hn::MulAdd(all(learner.miss_reward), hn::Sub(live, reward), reward);
  if (learner.baseline == Baseline::none) {
    return signal;
  }
  const bool shared = learner.baseline == Baseline::shared;
  const Vector baseline =
      shared ? load(batch.shared_baseline, lane) : shown.read(&TargetLanes::baseline);
  const Vector surprise = hn::NegMulAdd(live, baseline, signal);
  const Vector updated = hn::MulAdd(all(learner.baseline_rate), surprise, baseline);
  if (shared) {
    store(updated, batch.shared_baseline, lane);
  } else {
    shown.write(&TargetLanes::baseline, updated);
  }
  return surprise;
}

/// After an update by `step` at an output that was `output`.
HWY_INLINE void normalize(const Rule& rule, Point output, Point step, Vector own_transfer,
                          Vector live, Batch& batch, std::size_t lane) {
  Vector squared =
      norm(hn::MulAdd(own_transfer, step.x, output.x), hn::MulAdd(own_transfer, step.y, output.y));
  if (rule.learner.normalization == Normalization::weights) {
    const Vector along = hn::MulAdd(step.x, output.x, hn::Mul(step.y, output.y));
    squared =
        hn::MulAdd(all(rule.norm_growth),
                   hn::MulAdd(own_transfer, norm(step.x, step.y), hn::Add(along, along)), all(1));
  }
  const Vector factor =
      hn::IfThenElse(hn::Gt(live, all(0)), hn::Div(all(1), hn::Sqrt(squared)), all(1));
  for (TargetLanes& target : batch.targets) {
    store(hn::Mul(load(target.moved_x, lane), factor), target.moved_x, lane);
    store(hn::Mul(load(target.moved_y, lane), factor), target.moved_y, lane);
  }
  // Subnormal numbers would slow every later trial.
  const Vector shrink = hn::Mul(load(batch.shrink, lane), factor);
  store(hn::IfThenZeroElse(hn::Lt(shrink, all(1e-200)), shrink), batch.shrink, lane);
}

template <class Shown>
HWY_INLINE void advance_ramps(const Rule& rule, const Shown& shown, Vector reward, Vector live,
                              Batch& batch, std::size_t lane) {
  const Shaping& shaping = rule.phase.shaping;
  RampLanes& ramp = batch.ramp;
  add_to(ramp.trials, lane, live);
  auto due = hn::Ge(load(ramp.trials, lane), all(shaping.every));
  if (shaping.every == 0) {
    const Vector mean = shown.read(&TargetLanes::mean_reward);
    shown.write(&TargetLanes::mean_reward,
                hn::Add(mean, hn::Mul(all(shaping.averaging_rate), hn::Sub(reward, mean))));
    for (const TargetLanes& target : batch.targets) {
      due = hn::And(due, hn::Ge(load(target.mean_reward, lane), all(shaping.reward_level)));
    }
  }
  const auto under_way =
      hn::And(hn::Gt(live, all(0)), hn::Eq(load(ramp.shaped_after, lane), all(unlimited)));
  for_each_true(hn::And(due, under_way), lane, [&](std::size_t each) {
    ramp.steps[each] += 1;
    enter_step(rule, each, batch);
  });
}

/// Against a fixed threshold, the median filter is a sliding count but for ties.
template <class Shown>
HWY_INLINE void filter_error(const Rule& rule, const Shown& shown, Vector error, Vector live,
                             Batch& batch, std::size_t lane) {
  const Vector presentations = hn::Add(shown.read(&TargetLanes::presentations), all(1));
  shown.write(&TargetLanes::presentations, presentations);
  Vector oldest;
  if constexpr (Shown::mixed) {
    Row errors;
    Row newest_rows;
    store(error, errors, lane);
    store(presentations, newest_rows, lane);
    for (std::size_t each = lane; each < lane + vector_width(); ++each) {
      auto& ring = batch.rings[shown.position(each)];
      const auto newest = static_cast<std::size_t>(newest_rows[each]) - 1;
      ring[newest % ring_rows][each] =
          std::exchange(errors[each], ring[(newest - filter_window) % ring_rows][each]);
    }
    oldest = load(errors, lane);
  } else {
    auto& ring = batch.rings[shown.position(lane)];
    oldest = load(ring[(batch.cycles - filter_window) % ring_rows], lane);
    store(error, ring[batch.cycles % ring_rows], lane);
  }
  const Vector threshold = all(rule.phase.stop.filtered_error_below);
  const Vector below =
      hn::Add(shown.read(&TargetLanes::below),
              hn::Sub(one_if(hn::Le(error, threshold)), one_if(hn::Le(oldest, threshold))));
  shown.write(&TargetLanes::below, below);
  const auto window_full = hn::Ge(presentations, all(filter_window - filter_history));
  const auto half_below = hn::Ge(hn::Mul(below, live), all(filter_window / 2.0));
  const auto unlearned = hn::Eq(shown.read(&TargetLanes::duration), all(unlimited));
  for_each_true(hn::And(hn::And(window_full, half_below), unlearned), lane, [&](std::size_t each) {
    const std::size_t position = shown.position(each);
    const auto own_row = static_cast<std::size_t>(batch.targets[position].presentations[each]) - 1;
    confirm_learned(rule, position, Shown::mixed ? own_row : batch.cycles, each, batch);
  });
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
