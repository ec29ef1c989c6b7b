// The paper's own rule, several times faster than learn_kernel.cpp takes it: stretches of quiet
// trials, with the seldom events between them.
#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/lean_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/stretch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

HWY_INLINE std::size_t end_of_group(const Place& place) {
  return place.lane + trials_abreast * vector_width();
}

template <class Outputs, bool Binary, Extras Has>
HWY_NOINLINE HWY_FLATTEN void take_stretch(const Rule& rule, std::size_t end, Place& place,
                                           Batch& HWY_RESTRICT batch) {
  Stretch<Outputs, Binary, Has> stretch(rule, place, batch);
  stretch.run(end);
  stretch.finish(place);
}

HWY_INLINE bool awaits_reward(const Shaping& shaping, const Batch& batch) {
  bool some = false;
  for (std::size_t lane = 0; shaping.any() && shaping.every == 0 && lane < lanes;
       lane += vector_width()) {
    some |= !hn::AllFalse(Doubles(), is_climbing(load(batch.live, lane), batch.ramp, lane));
  }
  return some;
}

HWY_INLINE Extras extras_of(const Rule& rule, const Batch& batch) {
  const Stop& stop = rule.phase.stop;
  const bool moves = rule.learner.motor_noise > 0;
  if (watches(stop) || awaits_reward(rule.phase.shaping, batch)) {
    return Extras::any;
  }
  if (stop.early()) {
    return stop.filtered_error_below > 0 && !moves && !rule.recorded ? Extras::filter : Extras::any;
  }
  if (rule.recorded) {
    return moves ? Extras::any : Extras::records;
  }
  return moves ? Extras::motor_noise : Extras::none;
}

// Each version adds to the time of the build.
template <class Outputs, bool Binary>
HWY_INLINE auto* stretch_for(Extras extras) {
  if constexpr (std::is_same_v<Outputs, OneDisc>) {
    if (extras == Extras::motor_noise) {
      return take_stretch<Outputs, Binary, Extras::motor_noise>;
    }
    if (extras == Extras::records) {
      return take_stretch<Outputs, Binary, Extras::records>;
    }
  }
  if constexpr (Binary && !std::is_same_v<Outputs, OneWedge>) {
    if (extras == Extras::filter) {
      return take_stretch<Outputs, Binary, Extras::filter>;
    }
  }
  if constexpr (Binary) {
    if (extras == Extras::none) {
      return take_stretch<Outputs, Binary, Extras::none>;
    }
  }
  return take_stretch<Outputs, Binary, Extras::any>;
}

template <class Outputs>
HWY_INLINE void end_lanes_before_trial(const Rule& rule, const Place& place, Batch& batch) {
  const Stop& stop = rule.phase.stop;
  const bool watched = stop.noiseless_error_below > 0 && place.position == stop.watched;
  Row noiseless;
  if (watched) {
    const Cycle cycle{batch.targets.data(), batch.targets.size(), place.position,
                      rule.transfer.data()};
    const auto miss = Outputs(cycle, place.lane).misses(cycle);
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      store(norm(miss[i].x, miss[i].y), noiseless, place.lane + i * vector_width());
    });
  }
  for (std::size_t lane = place.lane; lane < end_of_group(place); lane += vector_width()) {
    const Vector live = still_live(stop, all(watched ? 1 : 0),
                                   watched ? load(noiseless, lane) : all(0), batch, lane);
    // With no target to hit, a lane that has ended stands still.
    store(hn::Mul(live, load(batch.ramp.target_size, lane)), batch.ramp.target_size, lane);
  }
}

// How many trials may pass before a count runs out.
HWY_INLINE double quiet_trials(const Rule& rule, const Place& place, const Batch& batch) {
  const Shaping& shaping = rule.phase.shaping;
  Vector quiet = all(unlimited);
  for (std::size_t lane = place.lane; lane < end_of_group(place); lane += vector_width()) {
    const Vector live = load(batch.live, lane);
    const Vector left = hn::Sub(all(rule.phase.stop.trials), load(batch.trials, lane));
    quiet = hn::IfThenElse(hn::Gt(live, all(0)), hn::Min(quiet, left), quiet);
    if (shaping.every > 0) {
      const Vector wait = hn::Sub(all(shaping.every), load(batch.ramp.trials, lane));
      quiet = hn::IfThenElse(is_climbing(live, batch.ramp, lane), hn::Min(quiet, wait), quiet);
    }
  }
  return hn::GetLane(hn::MinOfLanes(Doubles(), quiet));
}

HWY_INLINE void after_stretch(const Rule& rule, std::size_t first_row, const Place& place,
                              Batch& batch) {
  for (std::size_t lane = place.lane; lane < end_of_group(place); lane += vector_width()) {
    for (std::size_t row = first_row; rule.traced && row < place.row; ++row) {
      store(load(batch.ramp.rotation, lane), batch.rotation[row], lane);
      store(load(batch.ramp.target_size, lane), batch.target_size[row], lane);
    }
    const Vector live = load(batch.live, lane);
    const Vector taken = hn::Mul(live, all(static_cast<double>(place.row - first_row)));
    add_to(batch.trials, lane, taken);
    if (rule.phase.shaping.any()) {
      climb_ramps(rule, taken, batch, lane);
    }
  }
}

template <class Outputs, bool Binary>
void take_tile(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  const bool early = rule.phase.stop.early();
  auto* const stretch = stretch_for<Outputs, Binary>(extras_of(rule, batch));
  Place place{};
  for (std::size_t lane = 0; lane < lanes; lane = end_of_group(place)) {
    place = {.lane = lane, .row = 0, .position = position, .oldest_row = batch.oldest_row};
    while (place.row < rows) {
      if (early) {
        end_lanes_before_trial<Outputs>(rule, place, batch);
      }
      const std::size_t first_row = place.row;
      std::size_t end = rows;
      if (early || rule.phase.shaping.any()) {
        const double quiet = quiet_trials(rule, place, batch);
        if (quiet < static_cast<double>(rows - first_row)) {
          end = first_row + static_cast<std::size_t>(std::max(1.0, std::ceil(quiet)));
        }
      }
      stretch(rule, end, place, batch);
      after_stretch(rule, first_row, place, batch);
    }
  }
  batch.oldest_row = place.oldest_row;
}

void learn_lean(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  if (rule.phase.reward.kind != RewardKind::binary) {
    take_tile<Discs, false>(rule, position, rows, batch);
  } else if (rule.unit_length) {
    take_tile<OneWedge, true>(rule, position, rows, batch);
  } else if (rule.goals.size() == 1) {
    take_tile<OneDisc, true>(rule, position, rows, batch);
  } else {
    take_tile<Discs, true>(rule, position, rows, batch);
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(learn_lean);

void learn_lean(const Rule& rule, std::size_t position, std::size_t rows, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(learn_lean)(rule, position, rows, batch);
}

}  // namespace reachlab::sim
#endif
