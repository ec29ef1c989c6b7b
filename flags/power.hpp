#pragma once

#include <reachlab/study/power.hpp>

#include "flags/flags.hpp"

namespace reachlab::flags {

/// Those that say what is taken from each simulated person.
void declare_measure(Flags& flags, study::PowerRequest& request);
/// Those, and the test.
void declare_power(Flags& flags, study::PowerRequest& request);

}  // namespace reachlab::flags
