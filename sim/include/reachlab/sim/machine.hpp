#pragma once

#include <string>

namespace reachlab::sim {

/// The instruction set that the vector engine runs on here, such as "AVX2" or "AVX-512".
std::string simd_name();

}  // namespace reachlab::sim
