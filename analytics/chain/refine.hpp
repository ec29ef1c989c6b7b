#pragma once

#include <functional>
#include <reachlab/analytics/learning.hpp>
#include <vector>

namespace reachlab::analytics {

void check_learning(const Learning& learning);

/// A value from the last three meshes, coarsest first.
Estimate estimate_from(double coarsest, double coarse, double fine);

/// Calls `solve` with level 0, 1, … until each value that it returns meets the tolerance.
/// Values below `floor` need only meet it as if they were that large.
std::vector<Estimate> refine(const Learning& learning,
                             const std::function<std::vector<double>(int)>& solve,
                             double floor = 0);

}  // namespace reachlab::analytics
