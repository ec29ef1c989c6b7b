#pragma once

#include "lab/sweep/checkpoint.hpp"
#include "lab/sweep/grid.hpp"

namespace reachlab::lab {

std::string sweep_table(const Grid& grid, const PointResults& results);

/// Lines along one key and heat maps over two, for each combination of the other keys.
void draw_sweep(const Grid& grid, const PointResults& results, Output& output);

}  // namespace reachlab::lab
