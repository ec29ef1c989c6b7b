#pragma once

#include "study/simulate/slow_curve.hpp"

// The theory of slow learning on the figure of learning curves, which has so many trials.
namespace reachlab::study {

void draw_slow_theory(const SlowCurve& slow, std::size_t trials, plots::Figure& figure);

/// What is drawn, or why nothing is. Each sentence follows a space.
std::string slow_caption(const SlowCurve& slow, std::size_t trials);

}  // namespace reachlab::study
