#include <reachlab/sim/machine.hpp>

#include <hwy/targets.h>

namespace reachlab::sim {

std::string simd_name() {
  // Highway numbers its targets best first.
  const std::int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
  const std::string name = hwy::TargetName(usable & -usable);
  return name.starts_with("AVX3") ? "AVX-512" : name;
}

}  // namespace reachlab::sim
