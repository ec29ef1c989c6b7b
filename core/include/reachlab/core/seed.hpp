#pragma once

#include <cstdint>

namespace reachlab {

/// The seed of `verify` and `study` where none is given.
inline constexpr std::uint64_t default_seed = 2014;

}  // namespace reachlab
