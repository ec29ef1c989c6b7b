#pragma once

#include <hwy/targets.h>

#include <functional>

#include "tests/support/catch.hpp"

namespace reachlab::test {

/// Runs the body once on each instruction set that this machine has.
inline void on_every_simd_target(const std::function<void(std::int64_t)>& body) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } const restore;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    INFO(hwy::TargetName(target));
    body(target);
  }
}

}  // namespace reachlab::test
