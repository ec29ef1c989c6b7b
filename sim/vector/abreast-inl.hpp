// A polynomial is a chain of steps that each wait for the last. So several vectors go through it
// side by side, which Highway's own Log, Sin, Cos and Atan cannot do.
#if defined(REACHLAB_SIM_VECTOR_ABREAST_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REACHLAB_SIM_VECTOR_ABREAST_INL
#undef REACHLAB_SIM_VECTOR_ABREAST_INL
#else
#define REACHLAB_SIM_VECTOR_ABREAST_INL
#endif

#include <utility>

#include "vector/ops-inl.hpp"
#include "vector/polynomial.hpp"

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

/// Σ Coefficients[n] sⁿ, by Horner's rule.
template <const auto& Coefficients, std::size_t From = 0, class Tag, class Any, std::size_t Count>
HWY_INLINE std::array<Any, Count> polynomial(Tag tag, const std::array<Any, Count>& s) {
  constexpr auto coefficient = static_cast<hn::TFromD<Tag>>(Coefficients[From]);
  if constexpr (From + 1 == Coefficients.size()) {
    return each<Count>([&](std::size_t) HWY_ATTR { return hn::Set(tag, coefficient); });
  } else {
    const auto rest = polynomial<Coefficients, From + 1>(tag, s);
    return each<Count>([&](std::size_t i) HWY_ATTR {
      return hn::MulAdd(rest[i], s[i], hn::Set(tag, coefficient));
    });
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
