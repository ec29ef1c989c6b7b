#pragma once

#include <reachlab/sim/bci.hpp>

namespace reachlab::sim::bci {

/// One experiment, from drawing its network to its last trial. The arguments are already checked.
Run run_experiment(const Experiment& experiment, const Sampling& sampling,
                   std::uint64_t realization);

}  // namespace reachlab::sim::bci
