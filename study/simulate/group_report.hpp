#pragma once

#include "study/experiment/groups.hpp"

namespace reachlab::study {

struct GroupResult {
  const Group& group;
  std::vector<Metric> metrics;
  Report report;
};

/// The groups side by side, and then each one's own page. Their tables are joined.
void report_groups(const std::vector<GroupResult>& results, Draft& draft);

}  // namespace reachlab::study
