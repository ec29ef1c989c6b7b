#pragma once

#include <reachlab/analytics/reward_probability.hpp>

namespace reachlab::analytics {

void check_reach(const Reach& reach);

}  // namespace reachlab::analytics
