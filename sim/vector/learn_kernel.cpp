// The learning rule on the reduced state, with every option, in SIMD lanes.
#include "agent.hpp"
#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/learn_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/parts-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

template <class Shown>
HWY_INLINE Point output_of(const Shown& shown, const Batch& batch, std::size_t lane) {
  Point output{hn::Mul(shown.read(&TargetLanes::start_x), load(batch.shrink, lane)),
               hn::Mul(shown.read(&TargetLanes::start_y), load(batch.shrink, lane))};
  for (std::size_t from = 0; from < batch.targets.size(); ++from) {
    const Vector transfer = shown.transfer_from(from);
    output = {hn::MulAdd(transfer, load(batch.targets[from].moved_x, lane), output.x),
              hn::MulAdd(transfer, load(batch.targets[from].moved_y, lane), output.y)};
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
HWY_INLINE void update(const Rule& rule, const Shown& shown, Point output, Point noise,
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
  const Shaping& shaping = rule.phase.shaping;
  if (shaping.any()) {
    const Vector mean = shown.read(&TargetLanes::mean_reward);
    shown.write(&TargetLanes::mean_reward, averaged_in(reward, mean, shaping));
    climb_ramps(rule, live, batch, lane);
  }
}

template <class Shown>
HWY_INLINE void take_trial(const Rule& rule, const Shown& shown, std::size_t row, Batch& batch,
                           std::size_t lane) {
  const Phase& phase = rule.phase;
  const Point output = output_of(shown, batch, lane);
  if (rule.learner.explore_after_miss) {
    // In the tile, from which traces and curves take the noise too.
    for (Row* const drawn : {&batch.noise_x[row], &batch.noise_y[row]}) {
      store(hn::Mul(load(*drawn, lane), load(batch.explores, lane)), *drawn, lane);
    }
  }
  const Point noise{load(batch.noise_x[row], lane), load(batch.noise_y[row], lane)};
  const Point hand{hn::Add(hn::Add(output.x, noise.x), load(batch.motor_x[row], lane)),
                   hn::Add(hn::Add(output.y, noise.y), load(batch.motor_y[row], lane))};
  const Point goal = turned_goal(shown.goal(), batch.ramp, lane);
  const Vector target_size = load(batch.ramp.target_size, lane);
  store(load(batch.ramp.rotation, lane), batch.rotation[row], lane);
  store(target_size, batch.target_size[row], lane);
  store(output.x, batch.output_x[row], lane);
  store(output.y, batch.output_y[row], lane);

  const Vector noiseless_error =
      squared_miss(goal, output, rule.unit_length ? TargetShape::disc : phase.target_shape);
  const Vector error = squared_miss(goal, hand, phase.target_shape);
  const Vector watched = shown.one_if_at(phase.stop.watched);
  const Vector live =
      phase.stop.early() ? still_live(phase.stop, watched, noiseless_error, batch, lane) : all(1);
  const Vector reward =
      phase.feedback
          ? hn::Mul(live, reward_of(error, target_size, phase.reward, batch.chance[row], lane))
          : all(0);
  add_to(batch.trials, lane, hn::Mul(live, load(batch.live, lane)));
  add_to(batch.watched_rewards, lane, hn::Mul(watched, reward));
  if (phase.stop.filtered_error_below > 0) {
    filter_error(rule, shown, all(phase.stop.filtered_error_below), error, live, batch, lane);
  }
  update(rule, shown, output, noise, reward, live, batch, lane);
  store(error, batch.error[row], lane);
  store(noiseless_error, batch.noiseless_error[row], lane);
  store(reward, batch.reward[row], lane);
}

template <class Shown>
void learn_rows(const Rule& rule, std::size_t position, std::size_t rows,
                Batch& HWY_RESTRICT batch) {
  const std::size_t count = batch.targets.size();
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
      const Shown shown(rule, batch.targets.data(), count, position, batch.position[row], lane);
      take_trial(rule, shown, row, batch, lane);
    }
    if (++position == count) {
      position = 0;
      batch.oldest_row = batch.oldest_row + 1 == filter_window ? 0 : batch.oldest_row + 1;
    }
  }
}

void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  (rule.mixed() ? learn_rows<EachShown> : learn_rows<OneShown>)(rule, position, rows, batch);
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
