#pragma once

#include "study/experiment/groups.hpp"
#include "study/power/studies.hpp"

namespace reachlab::study {

/// The answer, the figure, power.csv and the summary's numbers.
void report_power(const Studies& studies, const std::vector<Group>& groups, Draft& draft,
                  Json& summary);

}  // namespace reachlab::study
