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
#include <reachlab/sim/measures.hpp>
#include <utility>

#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

template <class Action>
HWY_INLINE void for_each_true(hn::Mask<Doubles> mask, std::size_t lane, Action action) {
  static_assert(hn::MaxLanes(Doubles()) <= 8);
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Doubles(), mask, bytes.data());
  for (unsigned bits = bytes[0]; bits != 0; bits &= bits - 1) {
    action(lane + static_cast<std::size_t>(std::countr_zero(bits)));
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

HWY_INLINE Vector reward_of(Vector error, Vector target_size, const Reward& reward,
                            const Row& chance, std::size_t lane) {
  if (reward.kind == RewardKind::binary) {
    return one_if(hn::Lt(error, target_size));
  }
  // Highway's Exp is defined up to 706.
  const Vector exponent =
      hn::Min(hn::Div(hn::Sub(error, target_size), all(reward.smoothing)), all(700));
  const Vector smooth = hn::Div(all(1), hn::Add(all(1), hn::Exp(Doubles(), exponent)));
  if (reward.kind == RewardKind::smooth) {
    return smooth;
  }
  return one_if(hn::Le(load(chance, lane), smooth));
}

HWY_INLINE bool watches(const Stop& stop) {
  return stop.rewards != unlimited || stop.noiseless_error_below > 0;
}

/// Ends the lanes that meet the stop before this trial.
HWY_INLINE Vector still_live(const Stop& stop, Vector watched, Vector noiseless_error, Batch& batch,
                             std::size_t lane) {
  auto met = hn::Eq(load(batch.unlearned, lane), all(0));
  if (watches(stop)) {
    met = hn::Or(
        met, hn::Or(hn::Ge(load(batch.watched_rewards, lane), all(stop.rewards)),
                    hn::Lt(noiseless_error, hn::Mul(watched, all(stop.noiseless_error_below)))));
  }
  if (stop.shaped) {
    met = hn::Or(met, hn::Lt(load(batch.ramp.shaped_after, lane), all(unlimited)));
  }
  const Vector trials = load(batch.trials, lane);
  Vector live = load(batch.live, lane);
  const auto ending = hn::And(hn::Or(met, hn::Ge(trials, all(stop.trials))), hn::Gt(live, all(0)));
  if (HWY_UNLIKELY(!hn::AllFalse(Doubles(), ending))) {
    add_to(batch.stopped, lane, hn::IfThenElseZero(met, live));
    live = hn::IfThenZeroElse(ending, live);
    store(live, batch.live, lane);
  }
  return live;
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

/// Moves every output by its share of signal · noise, and puts it back on the unit circle.
template <class Shown>
HWY_INLINE void step_at_unit_length(const Shown& shown, Vector signal, Point noise, Batch& batch,
                                    std::size_t lane) {
  // Even the last bits of the others must stay, or a run would depend on its neighbours.
  const auto unmoved = hn::Eq(signal, all(0));
  std::size_t row = 0;
  const auto step = [&](Row& xs, Row& ys) {
    const Vector share = hn::Mul(shown.transfer_to(row++), signal);
    const Vector x = hn::MulAdd(share, noise.x, load(xs, lane));
    const Vector y = hn::MulAdd(share, noise.y, load(ys, lane));
    const Vector factor = hn::IfThenElse(
        unmoved, all(1), hn::Div(all(1), hn::Sqrt(hn::Max(norm(x, y), all(1e-300)))));
    store(hn::Mul(x, factor), xs, lane);
    store(hn::Mul(y, factor), ys, lane);
  };
  for (TargetLanes& target : batch.targets) {
    step(target.start_x, target.start_y);
  }
  for (OutputLanes& output : batch.followed) {
    step(output.x, output.y);
  }
}

HWY_INLINE Vector averaged_in(Vector reward, Vector mean, const Shaping& shaping) {
  return hn::Add(mean, hn::Mul(all(shaping.averaging_rate), hn::Sub(reward, mean)));
}

HWY_INLINE Vector least_mean_reward(const Batch& batch, std::size_t lane) {
  Vector least = all(unlimited);
  for (const TargetLanes& target : batch.targets) {
    least = hn::Min(least, load(target.mean_reward, lane));
  }
  return least;
}

HWY_INLINE hn::Mask<Doubles> is_climbing(Vector live, const RampLanes& ramp, std::size_t lane) {
  return hn::And(hn::Gt(live, all(0)), hn::Eq(load(ramp.shaped_after, lane), all(unlimited)));
}

/// Takes the steps that are due after this many more trials.
HWY_INLINE void climb_ramps(const Rule& rule, Vector trials, Batch& batch, std::size_t lane) {
  const Shaping& shaping = rule.phase.shaping;
  RampLanes& ramp = batch.ramp;
  add_to(ramp.trials, lane, trials);
  const auto due = shaping.every == 0
                       ? hn::Ge(least_mean_reward(batch, lane), all(shaping.reward_level))
                       : hn::Ge(load(ramp.trials, lane), all(shaping.every));
  for_each_true(hn::And(due, is_climbing(trials, ramp, lane)), lane, [&](std::size_t each) {
    ramp.steps[each] += 1;
    enter_step(rule, each, batch);
  });
}

// With exactly half of the window below the threshold, its median is the mean of the nearest error
// on each side.
HWY_INLINE Vector middle_of(const Ring& ring, Vector threshold, std::size_t lane) {
  Vector under = all(0);
  Vector over = all(unlimited);
  for (const Row& row : ring) {
    const Vector error = load(row, lane);
    const auto small = hn::Le(error, threshold);
    under = hn::Max(under, hn::IfThenElseZero(small, error));
    over = hn::Min(over, hn::IfThenElse(small, all(unlimited), error));
  }
  return hn::Mul(hn::Add(under, over), all(0.5));
}

template <class Shown>
HWY_INLINE Vector middle_at(const Shown& shown, hn::Mask<Doubles> tied, Vector threshold,
                            const Batch& batch, std::size_t lane) {
  Vector middle = all(unlimited);
  if constexpr (Shown::mixed) {
    for (std::size_t position = 0; position < batch.targets.size(); ++position) {
      const auto here = hn::And(tied, hn::Gt(shown.one_if_at(position), all(0)));
      if (!hn::AllFalse(Doubles(), here)) {
        middle = hn::IfThenElse(here, middle_of(batch.rings[position], threshold, lane), middle);
      }
    }
  } else if (!hn::AllFalse(Doubles(), tied)) {
    middle = middle_of(batch.rings[shown.position(lane)], threshold, lane);
  }
  return middle;
}

/// Gives the shown target its duration where the filter has crossed after `trials` trials. Returns
/// whether that was some lane's last target.
template <class Shown>
HWY_INLINE bool note_learned(const Rule& rule, const Shown& shown, Vector live, Vector trials,
                             Batch& batch, std::size_t lane) {
  const Vector half = all(filter_window / 2.0);
  const Vector below = shown.read(&TargetLanes::below);
  if (HWY_LIKELY(hn::AllFalse(Doubles(), hn::Ge(below, half)))) {
    return false;
  }
  const Vector threshold = all(rule.phase.stop.filtered_error_below);
  const Vector presentations =
      Shown::mixed ? shown.read(&TargetLanes::presentations)
                   : hn::Ceil(hn::Div(trials, all(static_cast<double>(batch.targets.size()))));
  // The window is centred, so it speaks of an earlier trial.
  const Vector centre = hn::Sub(presentations, all(filter_window - filter_history - 1));
  const auto tied = hn::Eq(below, half);
  const auto crossed =
      hn::Or(hn::Gt(below, half),
             hn::And(tied, hn::Le(middle_at(shown, tied, threshold, batch, lane), threshold)));
  const auto ended = hn::Eq(live, all(0));
  const auto learned = hn::AndNot(ended, hn::And(crossed, hn::Ge(centre, all(1))));
  shown.write(&TargetLanes::duration,
              hn::IfThenElse(learned, centre, shown.read(&TargetLanes::duration)));
  shown.write(&TargetLanes::below, hn::IfThenElse(hn::Or(learned, ended), all(-unlimited), below));
  add_to(batch.unlearned, lane, hn::Neg(one_if(learned)));
  return !hn::AllFalse(Doubles(), hn::And(learned, hn::Eq(load(batch.unlearned, lane), all(0))));
}

/// Against a fixed threshold, the median filter is a sliding count but for ties.
template <class Shown>
HWY_INLINE void filter_error(const Rule& rule, const Shown& shown, Vector threshold, Vector error,
                             Vector live, Batch& batch, std::size_t lane) {
  Vector oldest;
  if constexpr (Shown::mixed) {
    Row errors;
    Row earlier;
    store(error, errors, lane);
    store(shown.read(&TargetLanes::presentations), earlier, lane);
    shown.write(&TargetLanes::presentations, hn::Add(load(earlier, lane), all(1)));
    for (std::size_t each = lane; each < lane + vector_width(); ++each) {
      std::swap(errors[each],
                batch.rings[shown.position(each)]
                           [static_cast<std::size_t>(earlier[each]) % filter_window][each]);
    }
    oldest = load(errors, lane);
  } else {
    Row& row = batch.rings[shown.position(lane)][batch.oldest_row];
    oldest = load(row, lane);
    store(error, row, lane);
  }
  const Vector below =
      hn::Add(shown.read(&TargetLanes::below),
              hn::Sub(one_if(hn::Le(error, threshold)), one_if(hn::Le(oldest, threshold))));
  shown.write(&TargetLanes::below, below);
  note_learned(rule, shown, live, load(batch.trials, lane), batch, lane);
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
