#pragma once

#include "study/power/studies.hpp"

namespace reachlab::study {

/// The power against the number of people, and how the measure spreads in each group.
plots::Figure power_figure(const Studies& studies);

}  // namespace reachlab::study
