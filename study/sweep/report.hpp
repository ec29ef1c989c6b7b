#pragma once

#include "study/sweep/checkpoint.hpp"
#include "study/sweep/grid.hpp"

namespace reachlab::study {

plots::Table sweep_table(const Grid& grid, const SweepResults& results);

/// Lines along one key and heat maps over two, for each combination of the other keys.
void draw_sweep(const Grid& grid, const PointResults& results, Draft& draft);

}  // namespace reachlab::study
