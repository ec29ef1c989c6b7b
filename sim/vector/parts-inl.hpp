// The optional parts of a trial, each for one vector of lanes. stepwise_engine.cpp and
// models/reward.cpp are their literal forms. `live` is 1 in the lanes that take the trial, else 0.
#if defined(REACHLAB_SIM_VECTOR_PARTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_PARTS_INL
#undef REACHLAB_SIM_VECTOR_PARTS_INL
#else
#define REACHLAB_SIM_VECTOR_PARTS_INL
#endif

#include <hwy/contrib/math/math-inl.h>

#include <bit>
#include <limits>
#include <utility>

#include "agent.hpp"
#include "vector/events.hpp"
#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

/// Far enough above the least normal number that its products are not subnormal, and slow.
template <class Real>
inline constexpr double tiny = std::is_same_v<Real, float> ? 1e-18 : 1e-300;

template <class Real, class Action>
HWY_INLINE void for_each_true(Mask<Real> mask, std::size_t lane, Action action) {
  if (HWY_LIKELY(hn::AllFalse(Tag<Real>(), mask))) {
    return;
  }
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Tag<Real>(), mask, bytes.data());
  for (unsigned bits = bytes[0] + 256U * bytes[1]; bits != 0; bits &= bits - 1) {
    action(lane + static_cast<std::size_t>(std::countr_zero(bits)));
  }
}

template <class Real>
HWY_INLINE Vec<Real> over_length(Point<Real> point) {
  return all<Real>(1) / hn::Sqrt(hn::Max(point.norm(), all<Real>(tiny<Real>)));
}

template <class Real>
HWY_INLINE Vec<Real> miss_of_direction(Point<Real> goal, Point<Real> hand) {
  return goal.minus(over_length(hand), hand).norm();
}

template <class Real>
HWY_INLINE Vec<Real> soft_reward(Vec<Real> excess, const Reward& reward, const Row& chance,
                                 std::size_t lane) {
  const Vec<Real> most = all<Real>(std::is_same_v<Real, float> ? 41 : 690);  // -log(tiny)
  const Vec<Real> exponent = excess * all<Real>(1 / reward.smoothing);
  const Vec<Real> odds = hn::Exp(Tag<Real>(), hn::Min(hn::Max(exponent, hn::Neg(most)), most));
  const Vec<Real> smooth =
      hn::IfThenElseZero(exponent < most, all<Real>(1) / (all<Real>(1) + odds));
  if (reward.kind == RewardKind::smooth) {
    return smooth;
  }
  Lanes<Real> uniform;
  for (std::size_t each = lane; each < lane + width<Real>; ++each) {
    uniform[each] = static_cast<Real>(chance[each]);
  }
  return one_if<Real>(load(uniform, lane) <= smooth);
}

/// Ends the lanes whose watched target meets the stop before this trial.
template <class Real>
HWY_INLINE void stop_on_watched(Mask<Real> met, Vec<Real> row, Batch<Real>& batch,
                                std::size_t lane) {
  const Vec<Real> allowed = load(batch.allowed, lane);
  const Mask<Real> ending = hn::And(met, row <= allowed);
  store(hn::IfThenElse(ending, row, allowed), batch.allowed, lane);
  store(hn::Or(load(batch.stopped, lane), one_if<Real>(ending)), batch.stopped, lane);
}

/// What multiplies the noise in the update.
template <class Real, class Shown>
HWY_INLINE Vec<Real> learning_signal(const Learner& learner, const Shown& shown, Vec<Real> reward,
                                     Vec<Real> live, Batch<Real>& batch) {
  const Vec<Real> signal = hn::MulAdd(all<Real>(learner.miss_reward), live - reward, reward);
  if (learner.baseline == Baseline::none) {
    return signal;
  }
  const bool shared = learner.baseline == Baseline::shared;
  const Vec<Real> baseline =
      shared ? load(batch.shared_baseline, shown.lane()) : shown.read(&TargetLanes<Real>::baseline);
  const Vec<Real> surprise = hn::NegMulAdd(live, baseline, signal);
  Vec<Real> updated = hn::MulAdd(all<Real>(learner.baseline_rate), surprise, baseline);
  updated = hn::IfThenZeroElse(hn::Abs(updated) < all<Real>(tiny<Real>), updated);
  if (shared) {
    store(updated, batch.shared_baseline, shown.lane());
  } else {
    shown.write(&TargetLanes<Real>::baseline, updated);
  }
  return surprise;
}

/// After an update by `step` at an output that was `output`.
template <class Real>
HWY_INLINE void normalize(const Rule& rule, Point<Real> output, Point<Real> step,
                          Vec<Real> own_transfer, Vec<Real> live, Batch<Real>& batch,
                          std::size_t lane) {
  const Vec<Real> one = all<Real>(1);
  Vec<Real> squared = output.plus(own_transfer, step).norm();
  if (rule.learner.normalization == Normalization::weights) {
    const Vec<Real> along = step.dot(output);
    squared = hn::MulAdd(all<Real>(rule.norm_growth),
                         hn::MulAdd(own_transfer, step.norm(), along + along), one);
  }
  const Vec<Real> factor = hn::IfThenElse(live == one, one / hn::Sqrt(squared), one);
  for (TargetLanes<Real>& target : batch.targets) {
    store(load(target.moved, lane) * factor, target.moved, lane);
  }
  const Vec<Real> shrink = load(batch.shrink, lane) * factor;
  store(hn::IfThenZeroElse(shrink < all<Real>(tiny<Real>), shrink), batch.shrink, lane);
}

/// Moves every output by its share of signal · noise, and puts it back on the unit circle.
template <class Real, class Shown>
HWY_INLINE void step_at_unit_length(const Shown& shown, Vec<Real> signal, Point<Real> noise,
                                    Batch<Real>& batch) {
  // Even the last bits of the others must stay, or a run would depend on its neighbours.
  const Mask<Real> unmoved = signal == all<Real>(0);
  const Real* transfers = batch.tables.transfer.data();
  const auto step = [&](PointLanes<Real>& outputs) HWY_ATTR {
    const Point<Real> moved =
        load(outputs, shown.lane()).plus(shown.pick(transfers) * signal, noise);
    store(moved * hn::IfThenElse(unmoved, all<Real>(1), over_length(moved)), outputs, shown.lane());
    transfers += batch.targets.size();
  };
  for (TargetLanes<Real>& target : batch.targets) {
    step(target.start);
  }
  for (PointLanes<Real>& outputs : batch.followed) {
    step(outputs);
  }
}

/// The update of any rule but the plain one.
template <class Real, class Shown>
HWY_INLINE void update_variant(const Rule& rule, const Shown& shown, Point<Real> output,
                               Point<Real> noise, Vec<Real> reward, Vec<Real> live,
                               Batch<Real>& batch) {
  const std::size_t lane = shown.lane();
  if (rule.phase.feedback) {
    const Vec<Real> signal = learning_signal(rule.learner, shown, reward, live, batch);
    if (rule.unit_length) {
      step_at_unit_length(shown, signal, noise, batch);
    } else {
      shown.move(signal, noise);
    }
    if (rule.learner.normalization != Normalization::none) {
      normalize(rule, output, noise * signal, shown.pick(batch.tables.own_transfer.data()), live,
                batch, lane);
    }
  }
  if (rule.learner.explore_after_miss) {
    store(hn::IfThenElse(live == all<Real>(1), one_if<Real>(reward < all<Real>(satisfying_reward)),
                         load(batch.explores, lane)),
          batch.explores, lane);
  }
}

/// Takes the steps that are due after this trial.
template <class Real, class Shown>
HWY_INLINE void climb_ramps(const Rule& rule, const Shown& shown, Vec<Real> reward, Vec<Real> live,
                            std::size_t row, Batch<Real>& batch) {
  const Shaping& shaping = rule.phase.shaping;
  const std::size_t lane = shown.lane();
  RampLanes<Real>& ramp = batch.ramp;
  const Vec<Real> climbing = live * load(ramp.climbing, lane);
  Vec<Real> reached = all<Real>(unlimited);
  if (shaping.every > 0) {
    reached = load(ramp.trials, lane) + climbing;
    store(reached, ramp.trials, lane);
  } else {
    const Vec<Real> mean = shown.read(&TargetLanes<Real>::mean_reward);
    const Vec<Real> updated = mean + all<Real>(shaping.averaging_rate) * (reward - mean);
    shown.write(&TargetLanes<Real>::mean_reward,
                hn::IfThenZeroElse(updated < all<Real>(tiny<Real>), updated));
    for (const TargetLanes<Real>& target : batch.targets) {
      reached = hn::Min(reached, load(target.mean_reward, lane));
    }
  }
  const Vec<Real> needed = all<Real>(shaping.every > 0 ? shaping.every : shaping.reward_level);
  for_each_true<Real>(hn::And(reached >= needed, climbing == all<Real>(1)), lane,
                      [&](std::size_t each) {
                        ramp.steps[each] += 1;
                        enter_step(rule, each, row + 1, batch);
                      });
}

// Against a fixed threshold, the median filter is a sliding count but for ties.

template <class Real>
HWY_INLINE void filter_in_cycle(const Rule& rule, const OneShown<Real>& shown, Vec<Real> threshold,
                                Vec<Real> error, Lanes<Real>& oldest, std::size_t position,
                                std::size_t row, Batch<Real>& batch) {
  const Vec<Real> below = shown.read(&TargetLanes<Real>::below) -
                          one_if<Real>(load(oldest, shown.lane()) <= threshold) +
                          one_if<Real>(error <= threshold);
  store(error, oldest, shown.lane());
  shown.write(&TargetLanes<Real>::below, below);
  for_each_true<Real>(below >= all<Real>(filter_window / 2), shown.lane(), [&](std::size_t each) {
    note_if_learned(rule, each, row + 1, position, batch);
  });
}

template <class Real>
HWY_INLINE void filter_lane_by_lane(const Rule& rule, Vec<Real> error, std::size_t row,
                                    Batch<Real>& batch, std::size_t first) {
  const auto threshold = static_cast<Real>(rule.phase.stop.filtered_error_below);
  Lanes<Real> errors;
  store(error, errors, first);
  for (std::size_t lane = first; lane < first + width<Real>; ++lane) {
    const auto position = static_cast<std::size_t>(batch.position[row][lane]);
    TargetLanes<Real>& target = batch.targets[position];
    const Real oldest = std::exchange(
        batch.rings[position][target.presentations[lane]++ % filter_window][lane], errors[lane]);
    target.below[lane] += static_cast<Real>(static_cast<int>(errors[lane] <= threshold) -
                                            static_cast<int>(oldest <= threshold));
    if (2 * target.below[lane] >= filter_window) {
      note_if_learned(rule, lane, row + 1, position, batch);
    }
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
