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

template <class T>
using Tag = hn::CappedTag<T, 64 / sizeof(T)>;
template <class T>
using Vec = hn::Vec<Tag<T>>;
template <class T>
using Mask = hn::Mask<Tag<T>>;
template <class T>
inline constexpr std::size_t width = hn::MaxLanes(Tag<T>());

template <class T, class Value>
HWY_INLINE Vec<T> all(Value value) {
  return hn::Set(Tag<T>(), static_cast<T>(value));
}

template <class T>
HWY_INLINE Vec<T> load(const Lanes<T>& row, std::size_t lane) {
  return hn::Load(Tag<T>(), &row[lane]);
}

template <class T>
HWY_INLINE void store(Vec<T> value, Lanes<T>& row, std::size_t lane) {
  hn::Store(value, Tag<T>(), &row[lane]);
}

template <class T>
HWY_INLINE void add_to(Lanes<T>& row, std::size_t lane, Vec<T> value) {
  store(load(row, lane) + value, row, lane);
}

template <class Real>
HWY_INLINE Vec<Real> one_if(Mask<Real> condition) {
  return hn::IfThenElseZero(condition, all<Real>(1));
}

/// Σ Coefficients[n] sⁿ, by Horner's rule.
template <const auto& Coefficients, class Real, std::size_t From = 0>
HWY_INLINE Vec<Real> polynomial(Vec<Real> s) {
  if constexpr (From + 1 == Coefficients.size()) {
    return all<Real>(Coefficients[From]);
  } else {
    return hn::MulAdd(polynomial<Coefficients, Real, From + 1>(s), s,
                      all<Real>(Coefficients[From]));
  }
}

/// A point of the plane in each lane.
template <class Real>
struct Point {
  Vec<Real> x, y;

  HWY_INLINE Point(Vec<Real> along, Vec<Real> across) : x(along), y(across) {}
  // GCC 12 would copy a plain struct of two vectors through memory, in halves, and stall on it.
  // NOLINTBEGIN(modernize-use-equals-default)
  HWY_INLINE Point(const Point& other) : x(other.x), y(other.y) {}
  HWY_INLINE Point& operator=(const Point& other) {
    x = other.x;
    y = other.y;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default)

  HWY_INLINE Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  HWY_INLINE Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  HWY_INLINE Point operator*(Vec<Real> factor) const { return {x * factor, y * factor}; }
  HWY_INLINE Point plus(Vec<Real> factor, Point other) const {
    return {hn::MulAdd(factor, other.x, x), hn::MulAdd(factor, other.y, y)};
  }
  HWY_INLINE Point minus(Vec<Real> factor, Point other) const {
    return {hn::NegMulAdd(factor, other.x, x), hn::NegMulAdd(factor, other.y, y)};
  }
  HWY_INLINE Vec<Real> dot(Point other) const { return hn::MulAdd(x, other.x, y * other.y); }
  HWY_INLINE Vec<Real> norm() const { return dot(*this); }
};

template <class Real>
HWY_INLINE Point<Real> load(const PointLanes<Real>& row, std::size_t lane) {
  return {load(row.x, lane), load(row.y, lane)};
}

template <class Real>
HWY_INLINE void store(Point<Real> point, PointLanes<Real>& row, std::size_t lane) {
  store(point.x, row.x, lane);
  store(point.y, row.y, lane);
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
