// Which target each lane of a vector shows. The parts of the rule work through either class.
#if defined(REACHLAB_SIM_VECTOR_SHOWN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_SHOWN_INL
#undef REACHLAB_SIM_VECTOR_SHOWN_INL
#else
#define REACHLAB_SIM_VECTOR_SHOWN_INL
#endif

#include "vector/abreast-inl.hpp"
#include "vector/batch.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

/// All lanes show the same target.
template <class Real>
class OneShown {
 public:
  using Target = TargetLanes<Real>;
  static constexpr bool mixed = false;

  HWY_INLINE OneShown(std::span<Target> targets, std::size_t position,
                      const Lanes<Index<Real>>& /*positions*/, std::size_t lane)
      : target_(targets[position]), position_(position), lane_(lane) {}

  HWY_INLINE std::size_t lane() const { return lane_; }
  HWY_INLINE Mask<Real> is(std::size_t position) const {
    return hn::FirstN(Tag<Real>(), position == position_ ? width<Real> : 0);
  }
  /// The shown target's entry in a table.
  HWY_INLINE Vec<Real> pick(const Real* table) const { return all<Real>(table[position_]); }

  template <class Field>
  HWY_INLINE auto read(Field Target::*field) const {
    return load(target_.*field, lane_);
  }
  HWY_INLINE void write(Lanes<Real> Target::*field, Vec<Real> value) const {
    store(value, target_.*field, lane_);
  }
  HWY_INLINE void move(Vec<Real> signal, Point<Real> noise) const {
    store(load(target_.moved, lane_).plus(signal, noise), target_.moved, lane_);
  }

 private:
  Target& target_;
  std::size_t position_;
  std::size_t lane_;
};

/// Each lane shows its own.
template <class Real>
class EachShown {
 public:
  using Target = TargetLanes<Real>;
  static constexpr bool mixed = true;

  HWY_INLINE EachShown(std::span<Target> targets, std::size_t /*position*/,
                       const Lanes<Index<Real>>& positions, std::size_t lane)
      : positions_(load(positions, lane)), targets_(targets), lane_(lane) {}

  HWY_INLINE std::size_t lane() const { return lane_; }
  HWY_INLINE Mask<Real> is(std::size_t position) const {
    return hn::RebindMask(Tag<Real>(), positions_ == all<Index<Real>>(position));
  }
  HWY_INLINE Vec<Real> pick(const Real* table) const {
    if (targets_.size() <= width<Real>) {
      return hn::TableLookupLanes(hn::LoadU(Tag<Real>(), table),
                                  hn::IndicesFromVec(Tag<Real>(), positions_));
    }
    return hn::GatherIndex(Tag<Real>(), table, positions_);
  }

  template <class Field>
  HWY_INLINE auto read(Field Target::*field) const {
    auto value = load(targets_[0].*field, lane_);
    for (const Target& target : targets_) {
      value = choose(is(target), load(target.*field, lane_), value);
    }
    return value;
  }
  HWY_INLINE void write(Lanes<Real> Target::*field, Vec<Real> value) const {
    for (Target& target : targets_) {
      store(choose(is(target), value, load(target.*field, lane_)), target.*field, lane_);
    }
  }
  HWY_INLINE void move(Vec<Real> signal, Point<Real> noise) const {
    for (Target& target : targets_) {
      store(load(target.moved, lane_).plus(hn::IfThenElseZero(is(target), signal), noise),
            target.moved, lane_);
    }
  }

 private:
  HWY_INLINE Mask<Real> is(const Target& target) const {
    return hn::RebindMask(Tag<Real>(), positions_ == load(target.position, 0));
  }
  static HWY_INLINE Vec<Real> choose(Mask<Real> where, Vec<Real> yes, Vec<Real> no) {
    return hn::IfThenElse(where, yes, no);
  }
  static HWY_INLINE Point<Real> choose(Mask<Real> where, Point<Real> yes, Point<Real> no) {
    return {choose(where, yes.x, no.x), choose(where, yes.y, no.y)};
  }

  Vec<Index<Real>> positions_;
  std::span<Target> targets_;
  std::size_t lane_;
};

/// One step of Fisher and Yates's shuffle. `choice` says how far on in the rest of the round each
/// lane's next target is, and becomes that target.
template <class Whole>
HWY_INLINE void swap_into_place(std::span<Lanes<Whole>> rest, Lanes<Whole>& choice) {
  constexpr std::size_t abreast = std::min<std::size_t>(4, lanes / width<Whole>);
  for (std::size_t first = 0; first < lanes; first += abreast * width<Whole>) {
    const auto at = [&](std::size_t i) { return first + i * width<Whole>; };
    const auto displaced =
        each<abreast>([&](std::size_t i) HWY_ATTR { return load(rest[0], at(i)); });
    auto chosen = each<abreast>([&](std::size_t i) HWY_ATTR { return displaced[i]; });
    for (std::size_t on = 1; on < rest.size(); ++on) {
      for_each<abreast>([&](std::size_t i) HWY_ATTR {
        const Mask<Whole> here = load(choice, at(i)) == all<Whole>(on);
        chosen[i] = hn::IfThenElse(here, load(rest[on], at(i)), chosen[i]);
        store(hn::IfThenElse(here, displaced[i], load(rest[on], at(i))), rest[on], at(i));
      });
    }
    for_each<abreast>([&](std::size_t i) HWY_ATTR {
      store(chosen[i], rest[0], at(i));
      store(chosen[i], choice, at(i));
    });
  }
}

/// Fills Batch::position as TargetOrder would, from this place in a round on.
template <class Real>
HWY_INLINE void draw_positions(Order order, std::size_t place, std::size_t rows,
                               Batch<Real>& batch) {
  Tile<double> uniforms;
  draw_uniforms(batch.order_source, std::span(uniforms).first(rows));
  const std::span round(batch.round);
  for (std::size_t row = 0; row < rows; ++row) {
    const auto choices = static_cast<double>(round.size() - (order == Order::random ? 0 : place));
    Lanes<Index<Real>>& shown = batch.position[row];
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      shown[lane] = static_cast<std::int32_t>((1 - uniforms[row][lane]) * choices);
    }
    if (order == Order::shuffle) {
      swap_into_place(round.subspan(place), shown);
    }
    place = place + 1 == round.size() ? 0 : place + 1;
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
