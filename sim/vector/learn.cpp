// The learning rule on the reduced state, in SIMD lanes.
#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/learn.cpp"
#include <hwy/foreach_target.h>

#include "vector/ops-inl.hpp"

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

// Ends the lanes that meet the stop before this trial, and counts the trial in the others.
HWY_INLINE Vector still_live(const Stop& stop, bool watched, Vector noiseless_error, Batch& batch,
                             std::size_t lane) {
  const auto met = hn::Or(hn::Ge(load(batch.watched_rewards, lane), all(stop.rewards)),
                          hn::Lt(noiseless_error, all(watched ? stop.noiseless_error_below : 0)));
  const Vector trials = load(batch.trials, lane);
  const Vector was_live = load(batch.live, lane);
  const Vector live = hn::IfThenZeroElse(hn::Or(met, hn::Ge(trials, all(stop.trials))), was_live);
  store(hn::Or(load(batch.stopped, lane), hn::IfThenElseZero(met, was_live)), batch.stopped, lane);
  store(live, batch.live, lane);
  store(hn::Add(trials, live), batch.trials, lane);
  return live;
}

template <bool EndsEarly, bool OneTarget>
void learn_rows(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  const std::size_t count = OneTarget ? 1 : batch.targets.size();
  // Copies, which the compiler knows that no store below can change.
  const Stop stop = rule.phase.stop;
  const Reward reward_rule = rule.phase.reward;
  const Vector target_size = all(rule.phase.target_size);
  TargetLanes* const targets = batch.targets.data();
  const double* const transfers = rule.transfer.data();

  for (std::size_t row = 0; row < rows; ++row) {
    TargetLanes& target = targets[position];
    const double* const transfer = transfers + position * count;
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      Vector error_x = load(target.start_x, lane);
      Vector error_y = load(target.start_y, lane);
      for (std::size_t from = 0; from < count; ++from) {
        error_x = hn::NegMulAdd(all(transfer[from]), load(targets[from].moved_x, lane), error_x);
        error_y = hn::NegMulAdd(all(transfer[from]), load(targets[from].moved_y, lane), error_y);
      }
      const Vector noise_x = load(batch.noise_x[row], lane);
      const Vector noise_y = load(batch.noise_y[row], lane);
      const Vector error = norm(hn::Sub(error_x, noise_x), hn::Sub(error_y, noise_y));
      Vector reward = reward_of(error, target_size, reward_rule, batch.chance[row], lane);
      if constexpr (EndsEarly) {
        const bool watched = position == stop.watched;
        reward = hn::Mul(reward, still_live(stop, watched, norm(error_x, error_y), batch, lane));
        if (watched) {
          add_to(batch.watched_rewards, lane, reward);
        }
      }
      store(hn::MulAdd(reward, noise_x, load(target.moved_x, lane)), target.moved_x, lane);
      store(hn::MulAdd(reward, noise_y, load(target.moved_y, lane)), target.moved_y, lane);
      store(error_x, batch.error_x[row], lane);
      store(error_y, batch.error_y[row], lane);
      store(error, batch.error[row], lane);
      store(reward, batch.reward[row], lane);
    }
    position = position + 1 == count ? 0 : position + 1;
  }
  if constexpr (!EndsEarly) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      add_to(batch.trials, lane, all(static_cast<double>(rows)));
    }
  }
}

void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  const bool one_target = batch.targets.size() == 1;
  if (rule.ends_early()) {
    (one_target ? learn_rows<true, true> : learn_rows<true, false>)(rule, position, rows, batch);
  } else {
    (one_target ? learn_rows<false, true> : learn_rows<false, false>)(rule, position, rows, batch);
  }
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
