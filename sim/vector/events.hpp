#pragma once

#include "vector/batch.hpp"

// What happens to a lane too seldom to be worth SIMD. `taken` counts its trials in this tile.
namespace reachlab::sim {

/// Sets the goals and the target size from the steps taken, and restarts the step's counts.
template <class Real>
void enter_step(const Rule& rule, std::size_t lane, std::size_t taken, Batch<Real>& batch);

/// For a target of which half the window or more is below the threshold. Gives it its duration if
/// the filter has crossed.
template <class Real>
void note_if_learned(const Rule& rule, std::size_t lane, std::size_t taken, std::size_t position,
                     Batch<Real>& batch);

}  // namespace reachlab::sim
