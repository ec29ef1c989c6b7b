// Short loops written out, for several vectors that go through the same steps side by side.
#if defined(REACHLAB_SIM_VECTOR_ABREAST_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_ABREAST_INL
#undef REACHLAB_SIM_VECTOR_ABREAST_INL
#else
#define REACHLAB_SIM_VECTOR_ABREAST_INL
#endif

#include <utility>

#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

// In one expression: with GCC, std::array cannot default-construct NEON's vectors.
template <class Make, std::size_t... Index>
HWY_INLINE auto each(Make make, std::index_sequence<Index...> /*indices*/) {
  return std::array<decltype(make(0)), sizeof...(Index)>{make(Index)...};
}

/// make(0), make(1), …
template <std::size_t Count, class Make>
HWY_INLINE auto each(Make make) {
  return each(make, std::make_index_sequence<Count>());
}

template <class Act, std::size_t... Index>
HWY_INLINE void for_each(Act act, std::index_sequence<Index...> /*indices*/) {
  (act(Index), ...);
}

/// act(0), act(1), …, with no loop, so that arrays of vectors stay in registers.
template <std::size_t Count, class Act>
HWY_INLINE void for_each(Act act) {
  for_each(act, std::make_index_sequence<Count>());
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
