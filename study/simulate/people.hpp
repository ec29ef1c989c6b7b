#pragma once

#include "study/experiment/reaching.hpp"

namespace reachlab::study {

/// As sim::simulate, but the realizations go to the experiment's people in turn. `take` gets all of
/// one person's runs before the next person's.
std::vector<sim::CurvePoint> simulate_people(const Reaching& reaching,
                                             const sim::Sampling& sampling,
                                             const std::function<void(const sim::Run&)>& take);

}  // namespace reachlab::study
