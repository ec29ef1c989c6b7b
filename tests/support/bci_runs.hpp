#pragma once

#include <reachlab/sim/bci.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test {

/// Quick to simulate, and no size is a multiple of a vector's.
inline constexpr sim::bci::Network small_cortex{.inputs = 21, .neurons = 61, .recorded = 27};

inline std::vector<sim::bci::Run> bci_runs(const sim::bci::Experiment& experiment,
                                           const sim::Sampling& sampling = {}) {
  std::vector<sim::bci::Run> runs;
  simulate(experiment, sampling, [&](const sim::bci::Run& run) { runs.push_back(run); });
  return runs;
}

inline void check_close(sim::bci::Vector3 value, sim::bci::Vector3 expected, double distance) {
  CAPTURE(value.x, value.y, value.z, expected.x, expected.y, expected.z);
  CHECK(length(value - expected) <= distance);
}

}  // namespace reachlab::test
