#pragma once

#include <reachlab/sim/experiment.hpp>
#include <string>

namespace reachlab::verify::darshan2014 {

/// Every setting of an experiment with the reward-driven network, as a key for shared samples.
std::string key_of(const sim::Experiment& experiment);

}  // namespace reachlab::verify::darshan2014
