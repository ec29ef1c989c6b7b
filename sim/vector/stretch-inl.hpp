// A stretch is a run of trials in which no lane stops, learns a target or climbs a ramp. Its loop
// calls nothing, so the state and the sums stay in registers.
#if defined(REACHLAB_SIM_VECTOR_STRETCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_STRETCH_INL
#undef REACHLAB_SIM_VECTOR_STRETCH_INL
#else
#define REACHLAB_SIM_VECTOR_STRETCH_INL
#endif

#include <hwy/cache_control.h>

#include "vector/outputs-inl.hpp"
#include "vector/parts-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

/// Where a group of lanes is in its tile.
struct Place {
  std::size_t lane;
  std::size_t row;
  std::size_t position;
  std::size_t oldest_row;
};

/// What a stretch does beyond learning and counting. The commonest sets are compiled by themselves;
/// `any` asks on each trial.
enum class Extras { none, motor_noise, records, filter, any };

template <class Outputs, bool Binary, Extras Has>
class Stretch {
 public:
  HWY_INLINE Stretch(const Rule& rule, const Place& place, Batch& batch)
      : rule_(rule),
        batch_(batch),
        lane_(place.lane),
        first_row_(place.row),
        row_(place.row),
        oldest_row_(place.oldest_row),
        cycle_{batch.targets.data(), batch.targets.size(), Outputs::single ? 0 : place.position,
               rule.transfer.data()},
        outputs_(cycle_, lane_),
        counts_(each<trials_abreast>([](std::size_t) HWY_ATTR { return words(0); })),
        errors_(from(batch.sums.error)),
        noiseless_errors_(from(batch.sums.noiseless_error)),
        largest_(from(batch.sums.max_noiseless_error)) {}

  /// Takes at least one trial, and none from row `end` on.
  HWY_INLINE void run(std::size_t end) {
    const Stop& stop = rule_.phase.stop;
    const bool watches_error = Has == Extras::any && stop.noiseless_error_below > 0;
    for (bool eventful = false; !eventful && row_ < end; next_row()) {
      const auto miss = outputs_.misses(cycle_);
      const Vectors noiseless =
          vectors([&](std::size_t i) HWY_ATTR { return norm(miss[i].x, miss[i].y); });
      if (watches_error && cycle_.position == stop.watched && row_ > first_row_ &&
          any_live([&](std::size_t i) HWY_ATTR {
            return hn::Sub(all(stop.noiseless_error_below), noiseless[i]);
          })) {
        break;
      }
      eventful = take_trial(miss, noiseless);
    }
  }

  HWY_INLINE void finish(Place& place) const {
    outputs_.save(cycle_);
    Sums& sums = batch_.sums;
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      const auto live = hn::Gt(load(batch_.live, at(i)), all(0));
      const auto counted = [&](Bits count)
                               HWY_ATTR { return hn::IfThenElseZero(live, as_double(count)); };
      const Vector hits = counted(hn::And(counts_[i], words(UINT32_MAX)));
      add_to(sums.hits, at(i), hits);
      add_to(sums.noiseless_hits, at(i), counted(hn::ShiftRight<32>(counts_[i])));
      if constexpr (Binary) {
        add_to(sums.rewards, at(i), hits);
      }
      const auto keep = [&](Vector sum, Row& row) HWY_ATTR {
        store(hn::IfThenElse(live, sum, load(row, at(i))), row, at(i));
      };
      keep(errors_[i], sums.error);
      keep(noiseless_errors_[i], sums.noiseless_error);
      keep(largest_[i], sums.max_noiseless_error);
    });
    place = {lane_, row_, cycle_.position, oldest_row_};
  }

 private:
  using Vectors = std::array<Vector, trials_abreast>;
  using Points = std::array<Point, trials_abreast>;

  static constexpr bool has(Extras extra, bool wanted) {
    return Has == extra || (Has == Extras::any && wanted);
  }
  template <class Make>
  static HWY_INLINE Vectors vectors(Make make) {
    return each<trials_abreast>(make);
  }
  HWY_INLINE std::size_t at(std::size_t i) const { return lane_in_group(lane_, i); }
  HWY_INLINE Vectors from(const Row& row) const {
    return vectors([&](std::size_t i) HWY_ATTR { return load(row, at(i)); });
  }

  // Whether the value is positive in any live lane.
  template <class Value>
  HWY_INLINE bool any_live(Value value) const {
    Vector most = all(0);
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      most = hn::Max(most, hn::Min(value(i), load(batch_.live, at(i))));
    });
    return !hn::AllFalse(Doubles(), hn::Gt(most, all(0)));
  }

  // Returns whether it may have ended the stretch.
  HWY_INLINE bool take_trial(const Points& miss, const Vectors& noiseless) {
    const bool has_motor_noise = has(Extras::motor_noise, rule_.learner.motor_noise > 0);
    const bool recorded = has(Extras::records, rule_.recorded);
    Vectors errors = noiseless;
    Vectors rewards = noiseless;
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      const Point noise{load(batch_.noise_x[row_], at(i)), load(batch_.noise_y[row_], at(i))};
      Point all_noise = noise;
      if (has_motor_noise) {
        all_noise = {hn::Add(noise.x, load(batch_.motor_x[row_], at(i))),
                     hn::Add(noise.y, load(batch_.motor_y[row_], at(i)))};
      }
      if (recorded) {
        const Point output = outputs_.output(cycle_, i, miss[i]);
        store(output.x, batch_.output_x[row_], at(i));
        store(output.y, batch_.output_y[row_], at(i));
      }
      const Attempt attempt = outputs_.attempt(i, miss[i], noise, all_noise);
      errors[i] = attempt.error;
      rewards[i] = learn_from(i, attempt);
      count(i, errors[i], noiseless[i]);
      if (recorded) {
        store(errors[i], batch_.error[row_], at(i));
        store(noiseless[i], batch_.noiseless_error[row_], at(i));
        store(rewards[i], batch_.reward[row_], at(i));
      }
    });
    const bool crossed = has(Extras::filter, rule_.phase.stop.filtered_error_below > 0) &&
                         half_of_window_below(errors) && some_lane_has_learned_all();
    return (Has == Extras::any && rewards_suffice(rewards)) || crossed;
  }

  // Returns the reward.
  HWY_INLINE Vector learn_from(std::size_t i, const Attempt& attempt) {
    const Vector size = load(batch_.ramp.target_size, at(i));
    const auto hit = hn::Lt(attempt.error, size);
    counts_[i] = count_if(hit, counts_[i], 1);
    if constexpr (Binary) {
      outputs_.step(cycle_, i, hit, attempt.step);
      return one_if(hit);
    } else {
      const Vector reward =
          hn::Min(reward_of(attempt.error, size, rule_.phase.reward, batch_.chance[row_], at(i)),
                  load(batch_.live, at(i)));
      outputs_.step(cycle_, i, hn::Gt(reward, all(0)),
                    {hn::Mul(reward, attempt.step.x), hn::Mul(reward, attempt.step.y)});
      add_to(batch_.sums.rewards, at(i), reward);
      return reward;
    }
  }

  // The sums run on from one stretch to the next, so their rounding ignores where those end.
  HWY_INLINE void count(std::size_t i, Vector error, Vector noiseless) {
    counts_[i] = count_if(hn::Lt(noiseless, load(batch_.ramp.target_size, at(i))), counts_[i],
                          std::uint64_t{1} << 32);
    errors_[i] = hn::Add(errors_[i], error);
    noiseless_errors_[i] = hn::Add(noiseless_errors_[i], noiseless);
    largest_[i] = hn::Max(largest_[i], noiseless);
  }

  HWY_INLINE bool rewards_suffice(const Vectors& rewards) {
    const Stop& stop = rule_.phase.stop;
    bool eventful = false;
    if (stop.rewards != unlimited && cycle_.position == stop.watched) {
      // A near miss costs no more than a new stretch.
      eventful |= any_live([&](std::size_t i) HWY_ATTR {
        add_to(batch_.watched_rewards, at(i), rewards[i]);
        return hn::Sub(load(batch_.watched_rewards, at(i)), all(stop.rewards * (1 - 1e-9)));
      });
    }
    if (rule_.phase.shaping.any() && rule_.phase.shaping.every == 0) {
      eventful |= any_live([&](std::size_t i) HWY_ATTR {
        Row& mean = cycle_.shown().mean_reward;
        store(averaged_in(rewards[i], load(mean, at(i)), rule_.phase.shaping), mean, at(i));
        return one_if(hn::And(
            is_climbing(all(1), batch_.ramp, at(i)),
            hn::Ge(least_mean_reward(batch_, at(i)), all(rule_.phase.shaping.reward_level))));
      });
    }
    return eventful;
  }

  HWY_INLINE bool half_of_window_below(const Vectors& errors) {
    const Vector threshold = all(rule_.phase.stop.filtered_error_below);
    Row& oldest = batch_.rings[cycle_.position][oldest_row_];
    Row& count = cycle_.shown().below;
    // The rings of a few targets outgrow the first-level cache.
    const Row& next =
        batch_.rings[cycle_.position][oldest_row_ + 1 == filter_window ? 0 : oldest_row_ + 1];
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR { hwy::Prefetch(&next[at(i)]); });
    Vector most = all(0);
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      Vector below = add_if(hn::Le(load(oldest, at(i)), threshold), load(count, at(i)), all(-1));
      below = add_if(hn::Le(errors[i], threshold), below, all(1));
      store(errors[i], oldest, at(i));
      store(below, count, at(i));
      most = hn::Max(most, below);
    });
    return HWY_UNLIKELY(!hn::AllFalse(Doubles(), hn::Ge(most, all(filter_window / 2.0))));
  }

  HWY_INLINE bool some_lane_has_learned_all() {
    bool some = false;
    const Vector taken = all(static_cast<double>(row_ + 1 - first_row_));
    for (std::size_t lane = at(0); lane < at(trials_abreast); lane += vector_width()) {
      const OneShown shown(rule_, cycle_.targets, cycle_.count, cycle_.position, batch_.live, lane);
      some |= note_learned(rule_, shown, load(batch_.live, lane),
                           hn::Add(load(batch_.trials, lane), taken), batch_, lane);
    }
    return some;
  }

  HWY_INLINE void next_row() {
    ++row_;
    if (Outputs::single || ++cycle_.position == cycle_.count) {
      cycle_.position = 0;
      oldest_row_ = oldest_row_ + 1 == filter_window ? 0 : oldest_row_ + 1;
    }
  }

  const Rule& rule_;
  Batch& batch_;
  std::size_t lane_;
  std::size_t first_row_;
  std::size_t row_;
  std::size_t oldest_row_;
  Cycle cycle_;
  Outputs outputs_;
  std::array<Bits, trials_abreast> counts_;  // hits in the lower half, noiseless ones in the upper
  Vectors errors_, noiseless_errors_, largest_;
};

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
