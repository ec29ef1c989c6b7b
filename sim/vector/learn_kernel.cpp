// The learning rule on the reduced state, in SIMD lanes.
#include "agent.hpp"
#include "vector/batch.hpp"
#include "vector/events.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/learn_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/abreast-inl.hpp"
#include "vector/parts-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

/// The trials of one tile, for a rule with exactly the parts `Compiled`, or with any if that is
/// all.
template <class Real, template <class> class ShownOf, unsigned Compiled>
class Trials {
 public:
  HWY_INLINE Trials(const Rule& rule, std::size_t position, Batch<Real>& batch)
      : rule_(rule),
        batch_(batch),
        targets_(batch.targets),
        rings_(batch.rings.data()),
        transfer_(batch.tables.transfer.data()),
        parts_(rule.parts),
        enough_rewards_(static_cast<Real>(rule.phase.stop.rewards)),
        small_error_(static_cast<Real>(rule.phase.stop.noiseless_error_below)),
        threshold_(static_cast<Real>(rule.phase.stop.filtered_error_below)),
        watched_(rule.phase.stop.watched),
        position_(position),
        oldest_row_(batch.oldest_row) {}

  HWY_INLINE void take(std::size_t rows) {
    for (row_ = 0; row_ < rows; ++row_, row_number_ += 1) {
      for (std::size_t first = 0; first < lanes; first += abreast * width<Real>) {
        const auto shown = each<abreast>([&](std::size_t i) HWY_ATTR {
          return Shown(targets_, position_, batch_.position[row_], first + i * width<Real>);
        });
        const auto miss = misses(shown);
        for_each<abreast>([&](std::size_t i) HWY_ATTR { take_trial(shown[i], miss[i]); });
      }
      if (++position_ == targets_.size()) {
        position_ = 0;
        oldest_row_ = oldest_row_ + 1 == filter_window ? 0 : oldest_row_ + 1;
      }
    }
    batch_.oldest_row = oldest_row_;
  }

 private:
  using Shown = ShownOf<Real>;
  using Target = TargetLanes<Real>;
  using Vector = Vec<Real>;

  // Vectors that share the loop over the targets. With every part, one is long enough to compile.
  static constexpr std::size_t abreast =
      Compiled == part::all ? 1 : std::min<std::size_t>(lanes / width<Real>, 4);

  HWY_INLINE bool has(unsigned part) const {
    return ((Compiled == part::all ? parts_ : Compiled) & part) != 0;
  }

  // From the output to the goal. The target that moved last is added last, to shorten the wait.
  HWY_INLINE auto misses(const std::array<Shown, abreast>& shown) const {
    auto miss = each<abreast>([&](std::size_t i) HWY_ATTR {
      const Point<Real> gap = shown[i].read(&Target::gap);
      return has(part::variant) && rule_.rescales
                 ? gap.minus(load(batch_.shrink, shown[i].lane()), shown[i].read(&Target::start))
                 : gap;
    });
    const auto take_off = [&](std::size_t from, std::size_t to) HWY_ATTR {
      for (const Real* transfers = transfer_ + from * targets_.size(); from < to;
           ++from, transfers += targets_.size()) {
        for_each<abreast>([&](std::size_t i) HWY_ATTR {
          miss[i] =
              miss[i].minus(shown[i].pick(transfers), load(targets_[from].moved, shown[i].lane()));
        });
      }
    };
    take_off(Shown::mixed ? 0 : position_, targets_.size());
    take_off(0, Shown::mixed ? 0 : position_);
    return miss;
  }

  HWY_INLINE Point<Real> goal_of(const Shown& shown) const {
    const Point<Real> goal{shown.pick(batch_.tables.goal_x.data()),
                           shown.pick(batch_.tables.goal_y.data())};
    if (!has(part::ramp)) {
      return goal;
    }
    const Point<Real> turn = load(batch_.ramp.turn, shown.lane());
    return (goal * turn.x).plus(turn.y, {hn::Neg(goal.y), goal.x});
  }

  HWY_INLINE Point<Real> noise_at(std::size_t lane) {
    PointLanes<Real>& drawn = batch_.noise[row_];
    if (has(part::variant) && rule_.learner.explore_after_miss) {
      // In the tile, from which traces and curves take the noise too.
      store(load(drawn, lane) * load(batch_.explores, lane), drawn, lane);
    }
    return load(drawn, lane);
  }

  HWY_INLINE Mask<Real> takes_trial(const Shown& shown, Vector noiseless_error) {
    const std::size_t lane = shown.lane();
    const Vector row = all<Real>(row_number_);
    if (has(part::watch)) {
      stop_on_watched(
          hn::Or(load(batch_.watched_rewards, lane) >= all<Real>(enough_rewards_),
                 hn::And(shown.is(watched_), noiseless_error < all<Real>(small_error_))),
          row, batch_, lane);
    }
    return row < load(batch_.allowed, lane);
  }

  HWY_INLINE void take_trial(const Shown& shown, Point<Real> miss) {
    const std::size_t lane = shown.lane();
    const Point<Real> noise = noise_at(lane);
    const Point<Real> all_noise =
        has(part::motor) ? noise + load(batch_.motor_noise[row_], lane) : noise;
    Vector noiseless_error = miss.norm();
    Vector error = (miss - all_noise).norm();
    Point<Real> output = miss;  // where a part needs it
    if (has(part::record | part::variant)) {
      const Point<Real> goal = goal_of(shown);
      output = goal - miss;
      if (has(part::variant) && rule_.phase.target_shape == TargetShape::wedge) {
        error = miss_of_direction(goal, output + all_noise);
        noiseless_error = rule_.unit_length ? noiseless_error : miss_of_direction(goal, output);
      }
    }

    // With no target to hit, a lane that has ended stands still.
    Vector size = load(batch_.ramp.target_size, lane);
    Vector live = all<Real>(1);
    Vector counted_error = error;
    if (has(part::stop)) {
      const Mask<Real> takes = takes_trial(shown, noiseless_error);
      live = one_if<Real>(takes);
      size = hn::IfThenElseZero(takes, size);
      counted_error = hn::IfThenElseZero(takes, error);
      noiseless_error = hn::IfThenElseZero(takes, noiseless_error);
    }
    const Vector reward = judge(counted_error, noiseless_error, size, live, lane);
    if (has(part::variant)) {
      update_variant(rule_, shown, output, noise, reward, live, batch_);
    } else {
      shown.move(reward, noise);
    }
    if (has(part::record)) {
      store(output, batch_.output[row_], lane);
      store(error, batch_.error[row_], lane);
      store(noiseless_error, batch_.noiseless_error[row_], lane);
      store(reward, batch_.reward[row_], lane);
    }
    look_for_events(shown, error, reward, live);
  }

  // Counts the trial, and returns its reward.
  HWY_INLINE Vector judge(Vector error, Vector noiseless_error, Vector size, Vector live,
                          std::size_t lane) {
    Sums<Real>& sums = batch_.tile_sums;
    const Vector hit = one_if<Real>(error < size);
    add_to(sums.hits, lane, hit);
    add_to(sums.noiseless_hits, lane, one_if<Real>(noiseless_error < size));
    add_to(sums.error, lane, error);
    add_to(sums.noiseless_error, lane, noiseless_error);
    store(hn::Max(load(batch_.max_noiseless_error, lane), noiseless_error),
          batch_.max_noiseless_error, lane);
    if (has(part::variant) && !rule_.phase.feedback) {
      return all<Real>(0);
    }
    if (!has(part::soft)) {
      return hit;
    }
    const Vector reward =
        live * soft_reward<Real>(error - size, rule_.phase.reward, batch_.chance[row_], lane);
    add_to(sums.rewards, lane, reward);
    return reward;
  }

  HWY_INLINE void look_for_events(const Shown& shown, Vector error, Vector reward, Vector live) {
    const std::size_t lane = shown.lane();
    if (has(part::watch)) {
      add_to(batch_.watched_rewards, lane, hn::IfThenElseZero(shown.is(watched_), reward));
    }
    if (has(part::filter)) {
      if constexpr (Shown::mixed) {
        filter_lane_by_lane(rule_, error, row_, batch_, lane);
      } else {
        filter_in_cycle(rule_, shown, all<Real>(threshold_), error, rings_[position_][oldest_row_],
                        position_, row_, batch_);
      }
    }
    if (has(part::ramp)) {
      store(load(batch_.ramp.steps, lane), batch_.steps[row_], lane);
      climb_ramps(rule_, shown, reward, live, row_, batch_);
    }
  }

  // Copies of what each trial reads. The originals would be loaded again after every store.
  const Rule& rule_;
  Batch<Real>& batch_;
  std::span<Target> targets_;
  Ring<Real>* rings_;
  const Real* transfer_;
  unsigned parts_;
  Real enough_rewards_;
  Real small_error_;
  Real threshold_;
  std::size_t watched_;

  std::size_t position_;
  std::size_t oldest_row_;
  std::size_t row_ = 0;
  Real row_number_ = 0;
};

template <class Real, template <class> class Shown, unsigned Compiled>
HWY_NOINLINE HWY_FLATTEN void take_tile(const Rule& rule, std::size_t position, std::size_t rows,
                                        Batch<Real>& batch) {
  Trials<Real, Shown, Compiled>(rule, position, batch).take(rows);
}

template <class Real, template <class> class Shown, unsigned First = part::all, unsigned... Rest>
HWY_INLINE auto* version_for(unsigned parts) {
  if constexpr (First == part::all || width<Real> == 1) {
    return take_tile<Real, Shown, part::all>;
  } else {
    return parts == First ? take_tile<Real, Shown, First>
                          : version_for<Real, Shown, Rest...>(parts);
  }
}

template <class Real, class Take>
HWY_INLINE void learn_by(Take take, const Rule& rule, std::size_t position, std::size_t rows,
                         Batch<Real>& batch) {
  const double most = std::ceil(rule.phase.stop.trials);
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const double left = std::min<double>(most - batch.trials[lane], tile_rows);
    const double goes_on = batch.live[lane] - batch.stopped[lane];
    batch.allowed[lane] = static_cast<Real>(goes_on > 0 ? left : -1);
  }
  if (rule.mixed()) {
    draw_positions(rule.phase.order, position, rows, batch);
  }
  batch.tile_sums = {};
  take(rule, position, rows, batch);
  const Sums<Real>& part = batch.tile_sums;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    batch.sums.rewards[lane] += part.rewards[lane];
    batch.sums.hits[lane] += part.hits[lane];
    batch.sums.noiseless_hits[lane] += part.noiseless_hits[lane];
    batch.sums.error[lane] += part.error[lane];
    batch.sums.noiseless_error[lane] += part.noiseless_error[lane];
  }
  const auto all_rows = static_cast<Real>(rows);
  for (std::size_t lane = 0; lane < lanes; lane += width<Real>) {
    const Vec<Real> allowed = load(batch.allowed, lane);
    store(hn::Min(hn::Max(allowed, all<Real>(0)), all<Real>(all_rows)), batch.taken, lane);
    store(hn::IfThenElseZero(allowed >= all<Real>(all_rows),
                             all<Real>(1) - load(batch.stopped, lane)),
          batch.live, lane);
  }
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    batch.trials[lane] += batch.taken[lane];
  }
}

// Each version adds to the time of the build, so only the commonest have one.
void learn_singles(const Rule& rule, std::size_t position, std::size_t rows, Batch<float>& batch) {
  learn_by(rule.mixed() ? version_for<float, EachShown, part::record>(rule.parts)
                        : version_for<float, OneShown, 0, part::record, part::stop | part::filter,
                                      part::stop | part::watch, part::soft>(rule.parts),
           rule, position, rows, batch);
}

void learn_doubles(const Rule& rule, std::size_t position, std::size_t rows, Batch<double>& batch) {
  learn_by(rule.mixed() ? version_for<double, EachShown>(rule.parts)
                        : version_for<double, OneShown>(rule.parts),
           rule, position, rows, batch);
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(learn_singles);
HWY_EXPORT(learn_doubles);

void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch<float>& batch) {
  HWY_DYNAMIC_DISPATCH(learn_singles)(rule, position, rows, batch);
}

void learn(const Rule& rule, std::size_t position, std::size_t rows, Batch<double>& batch) {
  HWY_DYNAMIC_DISPATCH(learn_doubles)(rule, position, rows, batch);
}

}  // namespace reachlab::sim
#endif
