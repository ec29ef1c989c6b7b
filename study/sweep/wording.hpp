#pragma once

#include "study/sweep/checkpoint.hpp"
#include "study/sweep/grid.hpp"

// A sweep's keys, and what came of varying them, in words.
namespace reachlab::study {

/// "step of the rotation in phase 2 (°)", for phase.2.rotation.step.
std::string key_label(const Varied& varied);

/// "step of the rotation in phase 2 = 3°"
std::string setting_text(const Varied& varied, std::size_t value);

std::string sweep_answer(const Grid& grid, const SweepResults& measured);

}  // namespace reachlab::study
