#pragma once

#include <string>

namespace reachlab::sim {

/// The instruction set that the vector engine runs on here, such as "AVX2" or "AVX-512". The
/// environment variable REACHLAB_SIMD caps it at `avx2` or `baseline`; any other value but `avx512`
/// makes this, and every simulation, throw InvalidArgument.
std::string simd_name();

}  // namespace reachlab::sim
