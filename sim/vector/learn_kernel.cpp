// The learning rule on the reduced state, in SIMD lanes.
#include "agent.hpp"
#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/learn_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/parts-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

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

// Ends the lanes that meet the stop before this trial, and counts the trial in the others.
template <bool Plain>
HWY_INLINE Vector still_live(const Stop& stop, Vector watched, Vector noiseless_error, Batch& batch,
                             std::size_t lane) {
  auto met = hn::Eq(load(batch.unlearned, lane), all(0));
  if (watches(stop)) {
    met = hn::Or(
        met, hn::Or(hn::Ge(load(batch.watched_rewards, lane), all(stop.rewards)),
                    hn::Lt(noiseless_error, hn::Mul(watched, all(stop.noiseless_error_below)))));
  }
  if (!Plain && stop.shaped) {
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
  store(hn::Add(trials, live), batch.trials, lane);
  return live;
}

// What the compiler may take as fixed. Everything else is a branch that every trial takes alike.
template <class ShownClass, bool IsPlain, bool CanEndEarly, bool HasOneTarget = false>
struct Case {
  using Shown = ShownClass;
  static constexpr bool plain = IsPlain;
  static constexpr bool ends_early = CanEndEarly;
  static constexpr bool one_target = HasOneTarget;
};

// Copies, which the compiler knows that no store can change.
struct Fixed {
  Stop stop;
  Reward reward;
  double target_size;
  TargetLanes* targets;
  std::size_t count;
  bool curve;
};

template <class Case>
HWY_INLINE Point output_of(const Fixed& fixed, const typename Case::Shown& shown,
                           const Batch& batch, std::size_t lane) {
  Point output{shown.read(&TargetLanes::start_x), shown.read(&TargetLanes::start_y)};
  if constexpr (!Case::plain) {
    output = {hn::Mul(output.x, load(batch.shrink, lane)),
              hn::Mul(output.y, load(batch.shrink, lane))};
  }
  for (std::size_t from = 0; from < (Case::one_target ? 1 : fixed.count); ++from) {
    const Vector transfer = shown.transfer_from(from);
    output = {hn::MulAdd(transfer, load(fixed.targets[from].moved_x, lane), output.x),
              hn::MulAdd(transfer, load(fixed.targets[from].moved_y, lane), output.y)};
  }
  return output;
}

template <class Shown>
HWY_INLINE void add_step(const Shown& shown, Vector signal, Point noise) {
  shown.write(&TargetLanes::moved_x,
              hn::MulAdd(signal, noise.x, shown.read(&TargetLanes::moved_x)));
  shown.write(&TargetLanes::moved_y,
              hn::MulAdd(signal, noise.y, shown.read(&TargetLanes::moved_y)));
}

template <class Shown>
HWY_INLINE void update_in_full(const Rule& rule, const Shown& shown, Point output, Point noise,
                               Vector reward, Vector live, Batch& batch, std::size_t lane) {
  if (rule.phase.feedback) {
    const Vector signal = learning_signal(rule.learner, shown, reward, live, batch, lane);
    if (rule.unit_length) {
      step_at_unit_length(shown, signal, noise, batch, lane);
    } else {
      add_step(shown, signal, noise);
    }
    if (rule.learner.normalization != Normalization::none) {
      normalize(rule, output, {hn::Mul(signal, noise.x), hn::Mul(signal, noise.y)},
                shown.own_transfer(), live, batch, lane);
    }
  }
  if (rule.learner.explore_after_miss) {
    store(hn::IfThenElse(hn::Gt(live, all(0)), one_if(hn::Lt(reward, all(satisfying_reward))),
                         load(batch.explores, lane)),
          batch.explores, lane);
  }
  if (rule.phase.shaping.any()) {
    advance_ramps(rule, shown, reward, live, batch, lane);
  }
}

template <class Case>
HWY_INLINE void take_trial(const Rule& rule, const Fixed& fixed, const typename Case::Shown& shown,
                           std::size_t row, Batch& batch, std::size_t lane) {
  const Point output = output_of<Case>(fixed, shown, batch, lane);
  if (!Case::plain && rule.learner.explore_after_miss) {
    // In the tile, from which traces and curves take the noise too.
    for (Row* const drawn : {&batch.noise_x[row], &batch.noise_y[row]}) {
      store(hn::Mul(load(*drawn, lane), load(batch.explores, lane)), *drawn, lane);
    }
  }
  const Point noise{load(batch.noise_x[row], lane), load(batch.noise_y[row], lane)};
  Point hand{hn::Add(output.x, noise.x), hn::Add(output.y, noise.y)};
  Point goal = shown.goal();
  Vector target_size = all(fixed.target_size);
  if constexpr (!Case::plain) {
    hand = {hn::Add(hand.x, load(batch.motor_x[row], lane)),
            hn::Add(hand.y, load(batch.motor_y[row], lane))};
    goal = turned_goal(goal, batch.ramp, lane);
    target_size = load(batch.ramp.target_size, lane);

    store(load(batch.ramp.rotation, lane), batch.rotation[row], lane);
    store(target_size, batch.target_size[row], lane);
  }
  if (!Case::plain || fixed.curve) {
    store(output.x, batch.output_x[row], lane);
    store(output.y, batch.output_y[row], lane);
  }
  const TargetShape shape = Case::plain ? TargetShape::disc : rule.phase.target_shape;
  const Vector noiseless_error = squared_miss(goal, output, shape);
  const Vector error = squared_miss(goal, hand, shape);
  Vector reward = Case::plain || rule.phase.feedback
                      ? reward_of(error, target_size, fixed.reward, batch.chance[row], lane)
                      : all(0);
  Vector live = all(1);
  if constexpr (Case::ends_early) {
    const Vector watched = shown.one_if_at(fixed.stop.watched);
    live = still_live<Case::plain>(fixed.stop, watched, noiseless_error, batch, lane);
    reward = hn::Mul(reward, live);
    if (watches(fixed.stop)) {
      add_to(batch.watched_rewards, lane, hn::Mul(watched, reward));
    }
    if (fixed.stop.filtered_error_below > 0) {
      filter_error(rule, shown, all(fixed.stop.filtered_error_below), error, live, batch, lane);
    }
  } else if constexpr (!Case::plain) {
    add_to(batch.trials, lane, live);
  }
  if constexpr (Case::plain) {
    add_step(shown, reward, noise);
  } else {
    update_in_full(rule, shown, output, noise, reward, live, batch, lane);
  }
  store(error, batch.error[row], lane);
  store(noiseless_error, batch.noiseless_error[row], lane);
  store(reward, batch.reward[row], lane);
}

template <class Case>
void learn_rows(const Rule& rule, std::size_t position, std::size_t rows,
                Batch& HWY_RESTRICT batch) {
  const Fixed fixed{rule.phase.stop,      rule.phase.reward,    rule.phase.target_size,
                    batch.targets.data(), batch.targets.size(), rule.curve};
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      const typename Case::Shown shown(rule, fixed.targets, fixed.count,
                                       Case::one_target ? 0 : position, batch.position[row], lane);
      take_trial<Case>(rule, fixed, shown, row, batch, lane);
    }
    if (++position == fixed.count) {
      position = 0;
      batch.oldest_row = batch.oldest_row + 1 == filter_window ? 0 : batch.oldest_row + 1;
    }
  }
  if constexpr (Case::plain && !Case::ends_early) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      add_to(batch.trials, lane, all(static_cast<double>(rows)));
    }
  }
}

template <bool EndsEarly>
auto* case_for(const Rule& rule) {
  if (rule.mixed()) {
    return learn_rows<Case<EachShown, false, EndsEarly>>;
  }
  if (!rule.plain) {
    return learn_rows<Case<OneShown, false, EndsEarly>>;
  }
  return rule.goals.size() == 1 ? learn_rows<Case<OneShown, true, EndsEarly, true>>
                                : learn_rows<Case<OneShown, true, EndsEarly>>;
}

void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  (rule.phase.stop.early() ? case_for<true>(rule) : case_for<false>(rule))(rule, position, rows,
                                                                           batch);
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(learn);

void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(learn)(rule, position, rows, batch);
}

}  // namespace reachlab::sim
#endif
