// The state of one vector of lanes under a lean rule, in three forms. `attempt` gives a trial's
// errors, and `step` learns from that attempt.
#if defined(REACHLAB_SIM_VECTOR_OUTPUTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_OUTPUTS_INL
#undef REACHLAB_SIM_VECTOR_OUTPUTS_INL
#else
#define REACHLAB_SIM_VECTOR_OUTPUTS_INL
#endif

#include "vector/abreast-inl.hpp"
#include "vector/shown-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

/// Each trial waits for the one before, so a group of this many vectors take turns.
inline constexpr std::size_t trials_abreast = 4;

/// With the widest vectors there is one group, and the compiler should know where it starts.
HWY_INLINE std::size_t lane_in_group(std::size_t first, std::size_t vector) {
  return (trials_abreast * vector_width() == lanes ? 0 : first) + vector * vector_width();
}

HWY_INLINE Vector add_if(hn::Mask<Doubles> condition, Vector sum, Vector term) {
#if HWY_TARGET <= HWY_AVX3
  return hn::IfThenElse(condition, hn::Add(sum, term), sum);  // one instruction there
#else
  return hn::Add(sum, hn::IfThenElseZero(condition, term));
#endif
}

HWY_INLINE Bits count_if(hn::Mask<Doubles> condition, Bits count, std::uint64_t unit) {
  const auto mask = hn::RebindMask(Words(), condition);
#if HWY_TARGET <= HWY_AVX3
  return hn::IfThenElse(mask, hn::Add(count, words(unit)), count);
#else
  return unit == 1 ? hn::Sub(count, hn::VecFromMask(Words(), mask))
                   : hn::Add(count, hn::IfThenElseZero(mask, words(unit)));
#endif
}

/// For whole numbers below 2^52.
HWY_INLINE Vector as_double(Bits count) {
  return hn::Sub(hn::Or(hn::BitCast(Doubles(), count), all(0x1p52)), all(0x1p52));
}

HWY_INLINE Point minus(Point a, Point b) { return {hn::Sub(a.x, b.x), hn::Sub(a.y, b.y)}; }

struct Attempt {
  Vector error;
  Point step;  // what a reward would bring
};

/// The targets of a cycle, and what the shown one gains from each.
struct Cycle {
  TargetLanes* targets;
  std::size_t count;
  std::size_t position;
  const double* transfers;

  HWY_INLINE TargetLanes& shown() const { return targets[position]; }
  HWY_INLINE double transfer_from(std::size_t from) const {
    return transfers[position * count + from];
  }
};

/// Any number of discs, in memory.
class Discs {
 public:
  static constexpr bool single = false;

  HWY_INLINE Discs(const Cycle& /*cycle*/, std::size_t lane) : lane_(lane) {}

  /// From the output to the goal. The target that moved last is added last, to shorten the wait.
  HWY_INLINE std::array<Point, trials_abreast> misses(const Cycle& cycle) const {
    auto miss = each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      return Point{load(cycle.shown().gap_x, at(i)), load(cycle.shown().gap_y, at(i))};
    });
    std::size_t from = cycle.position;
    do {
      const Vector transfer = all(cycle.transfer_from(from));
      const TargetLanes& source = cycle.targets[from];
      for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
        miss[i] = {hn::NegMulAdd(transfer, load(source.moved_x, at(i)), miss[i].x),
                   hn::NegMulAdd(transfer, load(source.moved_y, at(i)), miss[i].y)};
      });
      from = from + 1 == cycle.count ? 0 : from + 1;
    } while (from != cycle.position);
    return miss;
  }

  static HWY_INLINE Attempt attempt(std::size_t /*i*/, Point miss, Point noise, Point all_noise) {
    const Point left = minus(miss, all_noise);
    return {norm(left.x, left.y), noise};
  }

  HWY_INLINE void step(const Cycle& cycle, std::size_t i, hn::Mask<Doubles> hit, Point by) const {
    TargetLanes& target = cycle.shown();
    store(add_if(hit, load(target.moved_x, at(i)), by.x), target.moved_x, at(i));
    store(add_if(hit, load(target.moved_y, at(i)), by.y), target.moved_y, at(i));
  }

  HWY_INLINE Point output(const Cycle& cycle, std::size_t i, Point miss) const {
    const TargetLanes& target = cycle.shown();
    return {hn::Add(load(target.start_x, at(i)), hn::Sub(load(target.gap_x, at(i)), miss.x)),
            hn::Add(load(target.start_y, at(i)), hn::Sub(load(target.gap_y, at(i)), miss.y))};
  }

  HWY_INLINE void save(const Cycle& /*cycle*/) const {}

 protected:
  HWY_INLINE std::size_t at(std::size_t i) const { return lane_in_group(lane_, i); }

 private:
  std::size_t lane_;
};

/// The same for one disc, in registers.
class OneDisc : public Discs {
 public:
  static constexpr bool single = true;

  HWY_INLINE OneDisc(const Cycle& cycle, std::size_t lane)
      : Discs(cycle, lane),
        transfer_(cycle.transfer_from(0)),
        moved_(each<trials_abreast>([&](std::size_t i) HWY_ATTR {
          return Point{load(cycle.shown().moved_x, at(i)), load(cycle.shown().moved_y, at(i))};
        })) {}

  HWY_INLINE std::array<Point, trials_abreast> misses(const Cycle& cycle) const {
    return each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      return Point{hn::NegMulAdd(all(transfer_), moved_[i].x, load(cycle.shown().gap_x, at(i))),
                   hn::NegMulAdd(all(transfer_), moved_[i].y, load(cycle.shown().gap_y, at(i)))};
    });
  }

  HWY_INLINE void step(const Cycle& /*cycle*/, std::size_t i, hn::Mask<Doubles> hit, Point by) {
    moved_[i] = {add_if(hit, moved_[i].x, by.x), add_if(hit, moved_[i].y, by.y)};
  }

  HWY_INLINE void save(const Cycle& cycle) const {
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      store(moved_[i].x, cycle.shown().moved_x, at(i));
      store(moved_[i].y, cycle.shown().moved_y, at(i));
    });
  }

 private:
  double transfer_;
  std::array<Point, trials_abreast> moved_;
};

/// One wedge, whose output stays on the unit circle.
class OneWedge {
 public:
  static constexpr bool single = true;

  HWY_INLINE OneWedge(const Cycle& cycle, std::size_t lane)
      : target_(cycle.shown()),
        lane_(lane),
        transfer_(cycle.transfer_from(0)),
        outputs_(each<trials_abreast>([&](std::size_t i) HWY_ATTR {
          return Point{load(target_.start_x, at(i)), load(target_.start_y, at(i))};
        })) {}

  HWY_INLINE std::array<Point, trials_abreast> misses(const Cycle& /*cycle*/) const {
    return each<trials_abreast>([&](std::size_t i)
                                    HWY_ATTR { return minus(goal(i), outputs_[i]); });
  }

  // The step does not wait for the reward, and shares its division with the hand.
  HWY_INLINE Attempt attempt(std::size_t i, Point /*miss*/, Point noise, Point all_noise) const {
    const Point hand{hn::Add(outputs_[i].x, all_noise.x), hn::Add(outputs_[i].y, all_noise.y)};
    const Point next{hn::MulAdd(all(transfer_), noise.x, outputs_[i].x),
                     hn::MulAdd(all(transfer_), noise.y, outputs_[i].y)};
    const Vector hand_length = length(hand);
    const Vector next_length = length(next);
    const Vector over_both = hn::Div(all(1), hn::Mul(hand_length, next_length));
    const Vector over_hand = hn::Mul(over_both, next_length);
    const Vector over_next = hn::Mul(over_both, hand_length);
    return {norm(hn::NegMulAdd(hand.x, over_hand, goal(i).x),
                 hn::NegMulAdd(hand.y, over_hand, goal(i).y)),
            {hn::Mul(next.x, over_next), hn::Mul(next.y, over_next)}};
  }

  HWY_INLINE void step(const Cycle& /*cycle*/, std::size_t i, hn::Mask<Doubles> hit, Point to) {
    outputs_[i] = {hn::IfThenElse(hit, to.x, outputs_[i].x),
                   hn::IfThenElse(hit, to.y, outputs_[i].y)};
  }

  HWY_INLINE Point output(const Cycle& /*cycle*/, std::size_t i, Point /*miss*/) const {
    return outputs_[i];
  }

  HWY_INLINE void save(const Cycle& /*cycle*/) const {
    for_each<trials_abreast>([&](std::size_t i) HWY_ATTR {
      store(outputs_[i].x, target_.start_x, at(i));
      store(outputs_[i].y, target_.start_y, at(i));
    });
  }

 private:
  static HWY_INLINE Vector length(Point point) {
    return hn::Sqrt(hn::MulAdd(point.x, point.x, hn::MulAdd(point.y, point.y, all(1e-300))));
  }
  HWY_INLINE std::size_t at(std::size_t i) const { return lane_in_group(lane_, i); }
  HWY_INLINE Point goal(std::size_t i) const {
    return {load(target_.gap_x, at(i)), load(target_.gap_y, at(i))};
  }

  TargetLanes& target_;
  std::size_t lane_;
  double transfer_;
  std::array<Point, trials_abreast> outputs_;
};

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
