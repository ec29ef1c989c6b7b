#pragma once

#include <reachlab/sim/bci.hpp>

namespace reachlab::sim::bci {

void check_learner(const Learner& learner);
void check_circuit(const Circuit& circuit);
void check_direction(std::string_view what, Vector3 direction);
void check_sampling(const Experiment& experiment, const Sampling& sampling);

}  // namespace reachlab::sim::bci
