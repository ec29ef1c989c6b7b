#include <reachlab/sim/machine.hpp>

#include <hwy/targets.h>

#include <cstdlib>
#include <reachlab/core/checks.hpp>

#include "random.hpp"
#include "vector/noise.hpp"

namespace reachlab::sim {
namespace {

// Highway numbers its targets best first.
std::int64_t targets_beyond(const std::string& cap) {
  if (cap.empty() || cap == "avx512") {
    return 0;
  }
  if (cap == "avx2") {
    return HWY_AVX2 - 1;
  }
  if (cap == "baseline") {
    return HWY_STATIC_TARGET - 1;
  }
  throw InvalidArgument("REACHLAB_SIMD", "'" + cap + "'", "avx512, avx2 or baseline");
}

}  // namespace

void apply_simd_cap() {
  [[maybe_unused]] static const std::int64_t chosen = [] {
    const char* const cap = std::getenv("REACHLAB_SIMD");
    if (const std::int64_t beyond = targets_beyond(cap != nullptr ? cap : ""); beyond != 0) {
      hwy::DisableTargets(beyond);
    }
    // Highway chooses at the first call, and another thread could meanwhile get its uncapped
    // choice.
    return kernels_target();
  }();
}

std::string simd_name() {
  apply_simd_cap();
  const std::string name = hwy::TargetName(kernels_target());
  return name.starts_with("AVX3") ? "AVX-512" : name;
}

}  // namespace reachlab::sim
