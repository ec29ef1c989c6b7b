#pragma once

#include "study/design/finding.hpp"

// How far the success of a pilot's fitted people may be from that of all people like them.
namespace reachlab::study {

/// A 95% interval for the mean chance among all people, given the true chances of a random few.
std::pair<double, double> interval_over_people(std::span<const double> chances, std::uint64_t seed,
                                               std::size_t draws = 20'000);

/// The same for chances that come from fits. The advice must have a pilot.
std::pair<double, double> interval_for_pilot(const Advice& advice, const Finding& finding);

}  // namespace reachlab::study
