#pragma once

#include <reachlab/sim/bci.hpp>

namespace reachlab::sim::bci {

/// Consecutive experiments, from drawing their networks to their last trials. They take their steps
/// in turn, so that the processor works on one while another waits; the results are those of each
/// alone. The arguments are already checked.
std::vector<Run> run_experiments(const Experiment& experiment, Sampling sampling,
                                 std::uint64_t first, std::size_t count);

}  // namespace reachlab::sim::bci
