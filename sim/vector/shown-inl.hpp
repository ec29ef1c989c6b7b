// Which target each lane of a vector shows. The parts of the rule work through either class.
#if defined(REACHLAB_SIM_VECTOR_SHOWN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_SHOWN_INL
#undef REACHLAB_SIM_VECTOR_SHOWN_INL
#else
#define REACHLAB_SIM_VECTOR_SHOWN_INL
#endif

#include "vector/batch.hpp"
#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

struct Point {
  Vector x, y;
};

/// All lanes show the same target.
class OneShown {
 public:
  static constexpr bool mixed = false;

  OneShown(const Rule& rule, TargetLanes* targets, std::size_t count, std::size_t position,
           const Row& /*positions*/, std::size_t lane)
      : transfer_(rule.transfer.data() + position * count),
        column_(rule.transfer.data() + position),
        count_(count),
        goal_(rule.goals[position]),
        direction_(rule.directions[position]),
        target_(targets[position]),
        position_(position),
        lane_(lane) {}

  HWY_INLINE Vector read(Row TargetLanes::*field) const { return load(target_.*field, lane_); }
  HWY_INLINE void write(Row TargetLanes::*field, Vector value) const {
    store(value, target_.*field, lane_);
  }
  HWY_INLINE Vector transfer_from(std::size_t from) const { return all(transfer_[from]); }
  HWY_INLINE Vector transfer_to(std::size_t row) const { return all(column_[row * count_]); }
  HWY_INLINE Vector own_transfer() const { return transfer_from(position_); }
  HWY_INLINE Point goal() const { return {all(goal_.real()), all(goal_.imag())}; }
  HWY_INLINE Point target() const { return {all(direction_.real()), all(direction_.imag())}; }
  HWY_INLINE Vector one_if_at(std::size_t position) const {
    return all(position == position_ ? 1 : 0);
  }
  HWY_INLINE std::size_t position(std::size_t /*lane*/) const { return position_; }

 private:
  const double* transfer_;
  const double* column_;
  std::size_t count_;
  Vector2 goal_;
  Vector2 direction_;
  TargetLanes& target_;
  std::size_t position_;
  std::size_t lane_;
};

/// Each lane shows its own.
class EachShown {
 public:
  static constexpr bool mixed = true;

  EachShown(const Rule& rule, TargetLanes* targets, std::size_t count, std::size_t /*position*/,
            const Row& positions, std::size_t lane)
      : rule_(rule), targets_(targets), count_(count), positions_(positions), lane_(lane) {}

  HWY_INLINE Vector read(Row TargetLanes::*field) const {
    Vector value = all(0);
    for (std::size_t position = 0; position < count_; ++position) {
      value = hn::IfThenElse(at(position), load(targets_[position].*field, lane_), value);
    }
    return value;
  }
  HWY_INLINE void write(Row TargetLanes::*field, Vector value) const {
    for (std::size_t position = 0; position < count_; ++position) {
      Row& row = targets_[position].*field;
      store(hn::IfThenElse(at(position), value, load(row, lane_)), row, lane_);
    }
  }
  HWY_INLINE Vector transfer_from(std::size_t from) const {
    return gather(&rule_.transfer[from], count_);
  }
  HWY_INLINE Vector transfer_to(std::size_t row) const {
    return gather(&rule_.transfer[row * count_], 1);
  }
  HWY_INLINE Vector own_transfer() const { return gather(rule_.transfer.data(), count_ + 1); }
  HWY_INLINE Point goal() const { return gather(rule_.goals); }
  HWY_INLINE Point target() const { return gather(rule_.directions); }
  HWY_INLINE Vector one_if_at(std::size_t position) const { return one_if(at(position)); }
  HWY_INLINE std::size_t position(std::size_t lane) const {
    return static_cast<std::size_t>(positions_[lane]);
  }

 private:
  HWY_INLINE hn::Mask<Doubles> at(std::size_t position) const {
    return hn::Eq(load(positions_, lane_), all(static_cast<double>(position)));
  }
  HWY_INLINE Vector gather(const double* table, std::size_t stride) const {
    // Added to 2^52, a whole number stands in the low bits.
    const hn::RebindToSigned<Doubles> integers;
    const Vector shifted =
        hn::MulAdd(load(positions_, lane_), all(static_cast<double>(stride)), all(0x1p52));
    return hn::GatherIndex(Doubles(), table, hn::BitCast(integers, hn::Xor(shifted, all(0x1p52))));
  }

  HWY_INLINE Point gather(const std::vector<Vector2>& points) const {
    const auto* const coordinates = reinterpret_cast<const double*>(points.data());
    return {gather(coordinates, 2), gather(coordinates + 1, 2)};
  }

  const Rule& rule_;
  TargetLanes* targets_;
  std::size_t count_;
  const Row& positions_;
  std::size_t lane_;
};

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
