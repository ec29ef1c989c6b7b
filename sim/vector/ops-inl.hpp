// Short names for what every kernel does with Highway. Like Highway's own -inl.h files, this is
// compiled once for each instruction set.
#if defined(REACHLAB_SIM_VECTOR_OPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_OPS_INL
#undef REACHLAB_SIM_VECTOR_OPS_INL
#else
#define REACHLAB_SIM_VECTOR_OPS_INL
#endif

#include <hwy/highway.h>

#include "vector/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Doubles>;
using Words = hn::RebindToUnsigned<Doubles>;
using Bits = hn::Vec<Words>;

HWY_INLINE std::size_t vector_width() { return hn::Lanes(Doubles()); }
HWY_INLINE Vector all(double value) { return hn::Set(Doubles(), value); }
HWY_INLINE Bits words(std::uint64_t value) { return hn::Set(Words(), value); }
HWY_INLINE Vector load(const Row& row, std::size_t lane) { return hn::Load(Doubles(), &row[lane]); }
HWY_INLINE void store(Vector value, Row& row, std::size_t lane) {
  hn::Store(value, Doubles(), &row[lane]);
}
HWY_INLINE void add_to(Row& row, std::size_t lane, Vector value) {
  store(hn::Add(load(row, lane), value), row, lane);
}
HWY_INLINE Vector norm(Vector x, Vector y) { return hn::MulAdd(x, x, hn::Mul(y, y)); }
HWY_INLINE Vector one_if(hn::Mask<Doubles> condition) {
  return hn::IfThenElseZero(condition, all(1));
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
